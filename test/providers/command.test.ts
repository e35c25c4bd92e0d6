import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execaSync } from "execa";
import { describe, expect, it } from "vitest";
import { makeFolder, narrate } from "../support/cli.js";
import { CHOICE, speakerForTest } from "../support/local-voices.js";
import { lacksProgram } from "../support/needs.js";

// Its "audio" is a report of how it was called.
const REPORTER = `
  const fs = require("node:fs");
  const args = process.argv.slice(2);
  const report = JSON.stringify({ args, stdin: fs.readFileSync(0, "utf8"), cwd: process.cwd(), key: process.env.MY_KEY });
  fs.writeFileSync(args[0] === "-o" ? args[1] : 1, report);`;
const WAITS_WITH_A_CHILD = ["sh", "-c", "sleep 600 & echo $! > pid.tmp; mv pid.tmp pid; wait"];

async function open(settings) {
  const showDir = makeFolder({ "report.cjs": REPORTER });
  const env = { PATH: process.env.PATH, MY_KEY: "sk-very-secret-1" };
  return { showDir, ...(await speakerForTest("command", { settings, showDir, env })) };
}

const reportOf = ({ audio }) => JSON.parse(Buffer.from(audio).toString());

function isRunning(pidFile) {
  const { stdout } = execaSync("ps", ["-o", "stat=", "-p", readFileSync(pidFile, "utf8").trim()], { reject: false });
  return /^[^Z]/.test(stdout);
}

describe("command", () => {
  it("fills each placeholder once, gives the text on stdin too, and removes its files", async () => {
    const run = ["node", "report.cjs", "-o", "{output}", "{voice}/{language}", "x{speed}", "{text}", "{style}", "{}"];
    const command = await open({ run, extension: "mp3", voices: ["ann", "bob"] });
    const text = "<b> & $(x) `y` {output} $& “é”";
    const { args, ...rest } = reportOf(await command.say(text, { speed: 1.5, style: "{text}" }));
    expect(args).toEqual(["-o", expect.stringMatching(/\.mp3$/), "ann/en", "x1.5", text, "{text}", "{}"]);
    expect(rest).toEqual({ stdin: `${text}\n`, cwd: command.showDir, key: "sk-very-secret-1" });
    expect(existsSync(dirname(args[1]))).toBe(false);
  });

  it("takes audio from stdout, and never lets text become an option or a file name", async () => {
    const command = await open({ run: ["node", "report.cjs", "{text}", "--say={text}"] });
    expect(reportOf(await command.say("--help")).args).toEqual([" --help", "--say=--help"]);
    expect(reportOf(await command.say("@.env\0")).args[0]).toBe(" @.env ");
  });

  it("does not mind a program that leaves its input unread", async () => {
    const command = await open({ run: ["echo", "sound"] });
    expect(Buffer.from((await command.say("word ".repeat(100_000))).audio).toString()).toBe("sound\n");
  });

  it.each([
    [["no-such-program"], "provider", /"no-such-program" was not found/],
    [["./report.cjs"], "provider", /could not be started \(EACCES\)/],
    [
      ["sh", "-c", 'seq 9999 >&2; echo "bad key $MY_KEY" >&2; exit 3'],
      "sentence",
      /exit status 3\. It said: ".{0,400}bad key \[hidden\]"$/,
    ],
    [["sh", "-c", "kill -TERM $$"], "sentence", /ended by SIGTERM/],
    [["true", "{output}"], "sentence", /wrote no audio to \{output\}/],
    [["true"], "sentence", /wrote no audio to standard output/],
  ])("explains the failure of %j", async (run, scope, message) => {
    await expect((await open({ run })).say("Hello.")).rejects.toMatchObject({
      scope,
      message: expect.stringMatching(message),
    });
  });

  it("profiles a choice without running anything", async () => {
    const plain = await open({ run: ["no-such-program"], max_characters: 50, concurrency: 3 });
    expect(plain.concurrency).toBe(3);
    expect(plain.profile(CHOICE)).toMatchObject({ maxCharacters: 50, takesStyle: false, warnings: [] });
    expect(plain.profile({ ...CHOICE, voice: "ann", speed: 2 }).warnings).toEqual([
      expect.stringContaining("no {voice}"),
      expect.stringContaining("no {speed}"),
    ]);
    const listing = await open({ run: ["x", "{voice}", "{style}"], voices: ["ann"] });
    expect(listing.profile(CHOICE)).toMatchObject({ voice: "ann", takesStyle: true });
    expect(() => listing.profile({ ...CHOICE, voice: "bob" })).toThrow('no voice "bob"');
    const unlisted = await open({ run: ["x", "{voice}"] });
    expect(() => unlisted.profile(CHOICE)).toThrow("no voice is chosen");
  });

  it("changes its fingerprint only with what shapes the sound", async () => {
    const print = async (more) => (await open({ run: ["x", "--key=secret"], ...more })).profile(CHOICE).fingerprint;
    expect(await print({ timeout: 5, concurrency: 1 })).toBe(await print());
    expect(await print({ version: 2 })).not.toBe(await print());
    expect(await print({ run: ["y"] })).not.toBe(await print());
    expect(await print()).not.toContain("secret");
  });

  it.each([
    [{}, 'needs "run"'],
    [{ run: "say -o {output}" }, "not a shell line"],
    [{ run: ["say", "{ouptut}"] }, "Did you mean {output}?"],
    [{ run: ["{text}"] }, "Name the program first"],
    [{ run: ["say"], extension: "../x" }, "extension"],
    [{ run: ["say"], timout: 1 }, 'Did you mean "timeout"?'],
  ])("refuses the settings %j", async (settings, message) => {
    await expect(open(settings)).rejects.toThrow(message);
  });
});

describe.skipIf(lacksProgram("ps", "procps"))("the children of a command", () => {
  it("end at its time-out", async () => {
    const command = await open({ run: WAITS_WITH_A_CHILD, timeout: 2 });
    await expect(command.say("Hello.")).rejects.toThrow("was stopped after 2 s");
    await expect.poll(() => isRunning(join(command.showDir, "pid"))).toBe(false);
  });

  it.each(["SIGINT", "SIGHUP"])("end when narrate gets %s", async (signal) => {
    const dir = makeFolder({
      "narration/1.txt": "Hello.",
      "narrate.toml": `provider = "command"\n[providers.command]\nrun = ${JSON.stringify(WAITS_WITH_A_CHILD)}\n`,
    });
    const exporting = narrate(dir, ["export"]);
    await expect.poll(() => existsSync(join(dir, "pid"))).toBe(true);
    exporting.kill(signal);
    await exporting;
    await expect.poll(() => isRunning(join(dir, "pid"))).toBe(false);
  });
});
