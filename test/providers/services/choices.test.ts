import { expect, it } from "vitest";
import { openService } from "../support/services.js";

const TEXT = "Hello there";

it.each([
  ["google", "he", "iw"],
  ["google", "zh-Hans-CN", "zh-CN"],
  ["google", "fr-ca", "fr-CA"],
  ["google", "en-GB", "en"],
  ["elevenlabs", "pt-BR", "pt"],
  ["inworld", "pt_BR", "pt-BR"],
  ["supertone", "ko-KR", "ko"],
  ["doubao", "en-US", undefined],
  ["doubao", "es", "es-mx"],
  ["minimax", "yue", "Chinese,Yue"],
  ["minimax", "cy", "auto"],
])("%s is told the language %s as %s", async (name, language, told) => {
  const { say, server } = await openService(name);
  await say(TEXT, { language });
  expect(server.heard[0].language).toBe(told);
});

it.each([
  ["azure", { voice: "en-US-JennyNeural", language: "fr" }, "speaks en-US"],
  ["watson", { language: "fr" }, "speaks en-US"],
  ["watson", { voice: "en-US_EllieNatural", speed: 1.2 }, "may ignore speed"],
  ["kokoro", { voice: "af_heart", language: "fr" }, "speaks en"],
  ["doubao", { language: "cy" }, "may skip words"],
  ["minimax", { language: "cy" }, "will guess"],
])("%s warns of %j", async (name, choice, warning) => {
  expect((await openService(name)).profile(choice).warnings).toEqual([expect.stringContaining(warning)]);
});

it.each(["azure", "watson", "kokoro", "google", "supertone"])(
  "%s guesses no voice for a language it has none for",
  async (name) => {
    const { profile } = await openService(name);
    expect(() => profile({ voice: undefined, language: "tlh" })).toThrow("narrate voices --provider");
  },
);

it.each(["azure", "watson", "supertone", "minimax"])(
  "%s sends no style that the voice lacks, and says so",
  async (name) => {
    const { say, server } = await openService(name);
    const [{ warnings }] = await Promise.all([say(TEXT, { style: "like a pirate" }), say(TEXT, { style: "not sad" })]);
    expect(warnings).toEqual([expect.stringContaining('so "like a pirate" is not used')]);
    expect(server.heard.map(({ style }) => style)).toEqual([undefined, undefined]);
    expect(
      server.requests.filter(({ path, query }) => path.includes("voices") && !query.next_page_token).length,
    ).toBeLessThanOrEqual(1);
  },
);

it("stops reading a list of voices that never ends", async () => {
  let pageCount = 0;
  for (const nextToken of [() => "same", () => `page${pageCount++}`]) {
    const intercept = () => ({ json: { voices: [], has_more: true, next_page_token: nextToken() } });
    await expect((await openService("elevenlabs", { intercept })).provider.voices()).rejects.toThrow("never ends");
  }
});

it("keeps only what shapes the sound in the fingerprint", async () => {
  const fingerprint = async (settings) => (await openService("elevenlabs", { settings })).profile().fingerprint;
  expect(await fingerprint({ concurrency: 9, requests_per_minute: 9, timeout: 9, retries: 9 })).toEqual(
    await fingerprint({}),
  );
  expect(await fingerprint({ stability: 0.2 })).not.toEqual(await fingerprint({}));
});
