import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeFolder, narrate, ROOT } from "../support/cli.js";

async function exported(dir) {
  const { exitCode, stderr } = await narrate(dir, ["export"]);
  expect(exitCode, stderr).toBe(0);
  return { stderr, ...JSON.parse(readFileSync(join(dir, "rendered/manifest.json"), "utf8")) };
}

test("the sample show exports with no settings and no warning, and lasts under a minute", async () => {
  const dir = makeFolder();
  cpSync(join(ROOT, "narration"), join(dir, "narration"), { recursive: true });
  const { cues, stderr } = await exported(dir);
  expect(stderr).not.toContain("warning");
  expect(cues).toHaveLength(5);
  expect(cues.reduce((sum, cue) => sum + cue.seconds, 0)).toBeLessThan(60);
});

test("the show that init makes exports", async () => {
  const dir = makeFolder();
  await narrate(dir, ["init"]);
  expect((await exported(dir)).cues).toHaveLength(3);
});

test("the same text gives the same clip, however it was saved", async () => {
  const text = "It’s a café.\n\nGood night.\n";
  const forms = {
    "plain.txt": text,
    "notepad.TXT": `\ufeff${text.replaceAll("\n", "\r\n")}`,
    "little.txt": Buffer.from(`\ufeff${text}`, "utf16le"),
    "big.txt": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "windows.txt": Buffer.from(text.replace("’", "\x92"), "latin1"),
    "mac é.txt": text.normalize("NFD").replaceAll("\n", "\r"),
    "-pasted.txt": text.replace("\n\n", "\u2028\u00a0\t\u2028").replace("night", "ni\u00adght").trim(),
  };
  const files = Object.entries(forms).map(([name, content]) => [`narration/${name}`, content]);
  const { cues } = await exported(makeFolder(Object.fromEntries(files)));
  expect(cues.map((cue) => cue.checksum)).toEqual(files.map(() => cues[0].checksum));
});

test("gaps last what the script says, to the frame, and an empty script keeps its place", async () => {
  const script = "\nOne. One.\n\nOne. [pause 2] One.\n[pause 500ms]\n\n";
  const { cues, sampleRateHz, stderr } = await exported(
    makeFolder({ "narration/1.txt": script, "narration/2.txt": "" }),
  );
  const starts = [...cues[0].sentences.map((sentence) => sentence.startFrame), cues[0].frames];
  const gaps = starts.map((start, index) => start - (cues[0].sentences[index - 1]?.endFrame ?? 0));
  expect(gaps).toEqual([0.3, 0.25, 0.55, 2, 0.5].map((seconds) => Math.round(seconds * sampleRateHz)));
  expect(cues[1]).toMatchObject({ name: "2", sentences: [] });
  expect(stderr).toMatch(/warning: narration\/2\.txt: .*empty/);
});

test("every file's errors come in one run", async () => {
  const dir = makeFolder({
    "narration/1.txt": "Fine.\n[puase 2]\n[sound gone.wav]",
    "narration/2.txt": "{\\rtf1 Hello}",
    "narration/3.txt": Buffer.from("\xcf\xf0\xe8\xe2\xe5\xf2", "latin1"),
    "narration/4.docx": "",
  });
  const { exitCode, stderr } = await narrate(dir, ["export"]);
  expect(exitCode).toBe(1);
  const places = Array.from(stderr.matchAll(/^error: narration\/(\S+): /gm), (match) => match[1]);
  expect(places.sort()).toEqual(["1.txt:2", "1.txt:3", "2.txt", "3.txt:1", "4.docx"]);
});

test("a dry run shows sentences as written, and counts them as pronounced", async () => {
  const dir = makeFolder({
    "narrate.toml": "lines = “wrap”\n[cast.ghost]\nvoice = 'slt'\n[pronounce]\nZoë = 'zo ee ee'",
    "narration/1.txt": "# note\nGHOST: Hello\n[sad] Zoë.",
  });
  expect(JSON.parse((await narrate(dir, ["export", "--dry-run", "--json"])).stdout)).toMatchObject({
    cues: [{ name: "1", sentences: [{ text: "Hello Zoë.", line: 2 }] }],
    characters: "Hello zo ee ee.".length,
  });
});
