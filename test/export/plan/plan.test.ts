import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { roleOf } from "../../../src/export/plan/casting.js";
import { makeFolder, narrate } from "../../support/cli.js";
import { TONE_MODULE, toneShow } from "../../support/tone-show.js";

describe("planning", () => {
  it("reports every error of a show in one run, before any provider is called", async () => {
    const show = toneShow(
      {
        a: "A fine line.\n[puase 2]\nA ☃ here.\n[sound nothing.wav]\n[sound junk.wav]",
        b: "GHOST: One.\nGHOST: Two.\n[voice nobody] Three.",
        c: "[pause 3600]\n".repeat(25),
      },
      '[cast.ghost]\nprovider = "flite"\nvoice = "rmz"',
      { "sounds/junk.wav": "RIFF....WAVEjunk" },
    );
    const { exitCode, stderr } = await show.run("export");
    expect(stderr.split("\n").filter((line) => line.startsWith("error"))).toEqual(
      [
        /a\.txt:2: .*pause/,
        /a\.txt:3: .*cannot say ☃/,
        /a\.txt:4: There is no sound file "nothing.wav"/,
        /a\.txt:5: sounds\/junk.wav: The WAV file/,
        /narrate\.toml:4: .*no voice "rmz"/,
        /b\.txt:3: .*no such voice/,
        /c\.txt: This clip would last at least 25:00:00, and the limit is 24:00:00/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect([exitCode, show.said(), show.list("rendered")]).toEqual([1, [], []]);
  });

  it("gives each line its voice, speed and style, and warns once of styles that are not taken", async () => {
    const script = "[sad] One here. [glad] Two here.\nACTOR: [sad] Three here.\n[speed 2] ACTOR says four.";
    const show = toneShow({ a: script }, 'voice = "host"\n[cast.actor]\nvoice = "actor"\nlanguage = "fr"\nspeed = 0.8');
    const { stderr } = await show.ok("export");
    expect(stderr.match(/cannot follow directions/g)).toHaveLength(1);
    expect(show.calls().sort((a, b) => a.text.localeCompare(b.text))).toEqual([
      { text: "ACTOR says four.", voice: "host", language: "en", speed: 2 },
      { text: "One here.", voice: "host", language: "en", speed: 1 },
      { text: "Three here.", voice: "actor", language: "fr", speed: 0.8, style: "sad" },
      { text: "Two here.", voice: "host", language: "en", speed: 1 },
    ]);
  });

  it("cuts a sentence to the provider's limit, with less than a sentence gap", async () => {
    const show = toneShow({ a: "The first clause is here, and the second follows." });
    show.control({ maxCharacters: 30 });
    await show.ok("export");
    expect(show.said()).toEqual(["The first clause is here,", "and the second follows."]);
    expect(show.manifest().cues[0].sentences).toHaveLength(1);
    expect(show.clip("a").samples.length / 16000 - 48 * 0.05).toBeLessThan(0.125);
  });

  it.each([
    ['voice = "slt"', "plain"],
    ['voice = "host"', "host"],
    ['provider = "command"\nvoice = "host"', "plain"],
  ])("with %j, --provider speaks as %s", async (toml, voice) => {
    const show = toneShow({ a: "Hello there." });
    show.write({ "narrate.toml": toml });
    await show.ok("export", "--provider", show.path("tones.mjs"));
    expect(show.calls()[0].voice).toBe(voice);
    expect(show.manifest().cues[0].flags).toEqual({ provider: "./tones.mjs" });
  });

  it("takes a language flag as narrate.toml would, or refuses it", async () => {
    const show = toneShow({ a: "Bom dia." }, 'language = "pt-BR"');
    await show.ok("export");
    expect((await show.json("export", "--language", "PT_BR")).takes.new).toBe(0);
    expect((await show.run("export", "--language", "Portuguese")).exitCode).toBe(2);
  });

  it("leaves nothing in a folder that is not a show", async () => {
    const dir = makeFolder({ "tones.mjs": TONE_MODULE });
    expect((await narrate(dir, ["export"])).stderr).toContain("There is no narration/ folder here.");
    expect(readdirSync(dir)).toEqual(["tones.mjs"]);
  });
});

describe("roleOf", () => {
  const file = { voice: "slt", language: "en", speed: 1.1 };
  it.each([
    [{}, { speed: 0.8 }, { provider: "flite", voice: "slt", speed: 0.8 }],
    [{}, { provider: "espeak" }, { provider: "espeak", speed: 1.1 }],
    [{}, { language: "fr" }, { provider: "espeak", language: "fr" }],
    [{}, { language: "en-GB" }, { provider: "flite", language: "en-GB" }],
    [{ voice: "awb" }, {}, { provider: "flite", voice: "awb" }],
    [{ voice: "awb" }, { voice: "rms" }, { provider: "flite", voice: "rms" }],
    [{ language: "de" }, {}, { provider: "espeak", language: "de" }],
    [{ provider: "openai" }, { voice: "rms" }, { provider: "openai" }],
    [{ provider: "openai", voice: "ash" }, { provider: "flite" }, { provider: "flite", voice: "slt" }],
  ])("with flags %j casts %j", (flags, member, expected) => {
    expect({ voice: undefined, ...roleOf(file, flags, member) }).toMatchObject({ voice: undefined, ...expected });
  });
});
