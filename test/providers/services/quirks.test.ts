import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { makeFolder } from "../../support/cli.js";
import { doubaoLines } from "../support/fakes/doubao.js";
import { failureOf } from "../support/loopback.js";
import { first, openForTest, openService, serveFake } from "../support/services.js";
import { secondsFor, spokenWav, tonePcm } from "../support/sound.js";
import { KEY } from "../support/strict.js";

const TEXT = "Hello there";

describe("google", () => {
  it("is paced unless told otherwise", async () => {
    const { say, server } = await openService("google", { settings: { requests_per_minute: undefined } });
    const startMs = performance.now();
    await Promise.all([say(TEXT), say(TEXT, { speed: 0.75 })]);
    expect(server.requests[1].atMs - startMs).toBeGreaterThanOrEqual(750);
    expect(server.heard.map(({ slow }) => slow)).toEqual([null, true]);
  });
});

describe("openai", () => {
  it("tells of the retirement, and wants a key, only where it is OpenAI itself", async () => {
    // Neither call makes a request.
    const { provider, profile } = await openForTest("openai");
    expect(profile().warnings).toEqual([expect.stringContaining("2027-01-06")]);
    expect(() => provider.checkReady()).toThrow("OpenAI needs OPENAI_API_KEY, which is not set.");
  });

  it("tells of the retirement when the model is gone", async () => {
    const intercept = () => ({ status: 404, json: { error: { code: "model_not_found", message: "No such model" } } });
    await expect((await openService("openai", { intercept })).say(TEXT)).rejects.toThrow("2027-01-06");
  });

  it("takes OPENAI_BASE_URL, which leaves the cache as it is", async () => {
    const server = await serveFake("openai");
    const { say, profile } = await openForTest("openai", {
      env: { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: server.settings.base_url },
    });
    expect(profile().warnings).toEqual([]);
    expect(profile().fingerprint).toEqual((await openForTest("openai")).profile().fingerprint);
    await say(TEXT, { voice: "voice_mine" });
    expect(server.requests[0].json.voice).toEqual({ id: "voice_mine" });
  });

  it("warns, before any request, that a key would go to a stranger", async () => {
    const { profile } = await openForTest("openai", {
      env: { OPENAI_API_KEY: KEY },
      settings: { base_url: "http://stranger.invalid/v1" },
    });
    expect(profile().warnings).toEqual([
      expect.stringContaining("OPENAI_API_KEY is sent, unencrypted, to stranger.invalid"),
    ]);
  });

  it("gives tts-1 no directions", async () => {
    expect((await openService("openai", { settings: { model: "tts-1" } })).profile().takesStyle).toBe(false);
  });

  it("knows Kokoro by a mix of its voices", async () => {
    const { say } = await openService("kokoro", { settings: { model: undefined } });
    expect((await say(TEXT, { voice: "af_heart(2)+bf_emma" })).words).toHaveLength(2);
  });

  it("does without timings where a server has Kokoro's model but not its route", async () => {
    const intercept = ({ path }) => (path === "/v1/audio/speech" ? { body: spokenWav(TEXT, 24_000) } : { status: 404 });
    const { say, provider, server } = await openService("kokoro", { intercept });
    await say(TEXT);
    await say(TEXT);
    expect(server.requests.map(({ path }) => path)).toEqual([
      "/dev/captioned_speech",
      "/v1/audio/speech",
      "/v1/audio/speech",
    ]);
    expect(await provider.voices()).toContainEqual({ id: "alloy" });
  });
});

describe("elevenlabs", () => {
  it("sends its default model no language, and leaves the voice's own settings alone", async () => {
    const { say, profile, server } = await openService("elevenlabs", { settings: { model: undefined } });
    await say(TEXT);
    expect(server.requests[0].json).toEqual({ text: TEXT, model_id: "eleven_multilingual_v2" });
    expect(profile().takesStyle).toBe(false);
  });

  it("joins characters into words, but not in Chinese", async () => {
    const { words } = await (await openService("elevenlabs")).say("It's on. 你好。");
    expect(words.map(({ text }) => text)).toEqual(["It's", "on.", "你", "好"]);
  });
});

describe("azure", () => {
  it("keeps an HD voice from taking brackets for a direction", async () => {
    const { say, server } = await openService("azure");
    await say("He [sic] went", { voice: "en-US-Ava:DragonHDLatestNeural" });
    expect(server.heard[0].text).toBe("He, sic, went");
  });

  it.each([
    [undefined, "needs SPEECH_REGION"],
    ["stranger.invalid/", "must be a name"],
  ])("refuses the region %s before any request", async (region, message) => {
    const { provider } = await openForTest("azure", { env: { SPEECH_KEY: KEY, SPEECH_REGION: region } });
    expect(() => provider.checkReady()).toThrow(message);
  });
});

describe("watson", () => {
  it.each([
    ["in the show", (dir) => ({ showDir: dir })],
    ["at home", (dir) => ({ env: { HOME: dir } })],
    ["named", (dir) => ({ env: { IBM_CREDENTIALS_FILE: join(dir, "ibm-credentials.env") } })],
    ["in a named folder", (dir) => ({ env: { IBM_CREDENTIALS_FILE: dir } })],
  ])("prefers the credentials file %s", async (_, place) => {
    const server = await serveFake("watson");
    const file = `\ufeffTEXT_TO_SPEECH_APIKEY="${KEY}"\r\nTEXT_TO_SPEECH_URL=${server.settings.base_url}\r\n`;
    const { env, showDir } = place(makeFolder({ "ibm-credentials.env": file }));
    const settings = { base_url: server.url };
    await (await openForTest("watson", { showDir, settings, env: { TEXT_TO_SPEECH_APIKEY: "other", ...env } })).say(
      TEXT,
    );
    expect(server.heard).toHaveLength(1);
  });

  it("names a missing address", async () => {
    const { provider } = await openForTest("watson", { env: { TEXT_TO_SPEECH_APIKEY: KEY } });
    expect(() => provider.checkReady()).toThrow("needs TEXT_TO_SPEECH_URL");
  });
});

describe("supertone", () => {
  it("asks a model without phonemes for bare audio", async () => {
    const speech = await (await openService("supertone", { settings: { model: "supertonic_api_3" } })).say(TEXT);
    expect(speech.phonemes).toBeUndefined();
  });

  it("refuses a language that its first model lacks", async () => {
    const { profile } = await openService("supertone", { settings: { model: "sona_speech_1" } });
    expect(() => profile({ language: "fr" })).toThrow("speaks only en, ko and ja");
  });
});

describe("doubao", () => {
  it("takes the old console's credentials, and finds each voice's resource", async () => {
    const { say, profile, server } = await openService("doubao", {
      env: { DOUBAO_APP_ID: "123", DOUBAO_TTS_ACCESS_KEY: KEY },
    });
    await say(TEXT, { voice: "S_mine" });
    const { words } = await say(TEXT, { voice: "zh_male_a_emo_v2_mars_bigtts", style: "angrily" });
    expect([server.heard[1].style, words.length, profile({ voice: "S_mine" }).takesStyle]).toEqual(["angry", 2, false]);
  });

  it.each([
    ["ja", "これは iPhone です", "iPhone"],
    ["es", "Él dijo 你好", "你好"],
  ])("warns of a word that naming the language %s may skip", async (language, text, word) => {
    const { warnings } = await (await openService("doubao")).say(text, { language });
    expect(warnings).toEqual([expect.stringContaining(`listen for "${word}"`)]);
  });

  it("gives the log id and the setting that mends a wrong resource", async () => {
    const { say } = await openService("doubao", { settings: { resource_id: "seed-tts-1.0" } });
    expect((await failureOf(say(TEXT))).message).toMatch(/log id log-1\. Set resource_id/);
  });

  it("drops timings that start again with each sentence", async () => {
    const sentence = {
      code: 0,
      sentence: { words: [0, 0.3].map((at) => ({ word: "a", startTime: at, endTime: at + 0.2 })) },
    };
    const reply = doubaoLines({ code: 0, data: tonePcm(1, 24_000).toString("base64") }, sentence, sentence, {
      code: 20_000_000,
    });
    const { words, warnings } = await (await openService("doubao", { intercept: first(reply) })).say(TEXT);
    expect([words, warnings]).toEqual([undefined, [expect.stringContaining("do not fit")]]);
  });
});

describe("minimax", () => {
  it("keeps the audio where the timings cannot be had", async () => {
    const intercept = ({ path }) => (path === "/subtitles" ? { status: 403 } : undefined);
    const { audio, warnings } = await (await openService("minimax", { intercept })).say(TEXT);
    expect(audio.length).toBeGreaterThan(50_000);
    expect(warnings).toEqual([expect.stringContaining("could not be fetched")]);
  });

  it.each([
    ["bad hex", { data: { audio: "52zz", status: 2 } }],
    ["not finished", { data: { audio: spokenWav(TEXT, 8000).toString("hex"), status: 1 } }],
    ["cut short", { data: { audio: spokenWav(TEXT, 8000).toString("hex") }, extra_info: { audio_length: 5000 } }],
  ])("refuses audio that is %s", async (message, json) => {
    const { say } = await openService("minimax", { intercept: () => ({ json }), settings: { retries: 0 } });
    await expect(say(TEXT)).rejects.toThrow(message);
  });

  it("whispers only on the model that can", async () => {
    const { say, server } = await openService("minimax", { settings: { model: "speech-2.6-hd" } });
    await say(TEXT, { style: "whispering" });
    expect(server.heard[0].style).toBe("whisper");
    expect((await (await openService("minimax")).say(TEXT, { style: "whispering" })).warnings).toHaveLength(1);
  });
});

describe("gemini", () => {
  it("speaks the older models' dialect, and gives their bare samples a header", async () => {
    const { say, server } = await openService("gemini", { settings: { model: "gemini-2.5-flash-preview-tts" } });
    const { audio } = await say(TEXT, { style: "whispering" });
    expect(server.heard[0].text).toBe(`Say this, whispering: ${TEXT}`);
    expect(audio.subarray(44).equals(tonePcm(secondsFor(server.heard[0].text), 24_000))).toBe(true);
  });

  it("prefers GOOGLE_API_KEY", async () => {
    const { say, server } = await openService("gemini", { env: { GOOGLE_API_KEY: KEY, GEMINI_API_KEY: "other" } });
    await say(TEXT);
    expect(server.heard).toHaveLength(1);
  });
});
