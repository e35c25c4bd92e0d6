// fixtures/show was stored by release 0.1.0: exported with Flite and a stand-in for OpenAI, line 3 of its second cue
// retaken, proof-listened, and performed up to that cue. fixtures/show-with-sounds was stored by 0.2.0, with version 2
// of the manifest. Never make either again; give a later format a fixture of its own.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { serve } from "../providers/support/loopback.js";
import { makeFolder, narrate, ROOT, writeFiles } from "../support/cli.js";

const STORED = join(ROOT, "test/released/fixtures/show");
const STORED_WITH_SOUNDS = join(ROOT, "test/released/fixtures/show-with-sounds");

async function openStoredShow(stored = STORED) {
  const dir = makeFolder();
  cpSync(stored, dir, { recursive: true });
  const service = await serve(() => ({ status: 400 }));
  const env = { OPENAI_BASE_URL: `${service.url}/v1` };
  const run = (...args) => narrate(dir, args, { env });
  async function json(...args) {
    const { exitCode, stdout, stderr } = await run(...args, "--json");
    expect(exitCode, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  return { dir, service, run, json };
}

/** Clips, captions and timings. The manifest is left out, since it may gain fields. */
function renderedFiles(dir) {
  const names = readdirSync(join(dir, "rendered")).filter((name) => name !== "manifest.json");
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(dir, "rendered", name), "base64")]));
}

test.each([
  ["as it is", []],
  ["without its rendered/ folder", ["rendered"]],
  ["without its choices", [".narrate/choices.json", "rendered/2-ghost.wav"]],
])("%s, it exports the same files with no provider call", async (_, lostPaths) => {
  const { dir, service, json } = await openStoredShow();
  for (const path of lostPaths) rmSync(join(dir, path), { recursive: true });
  expect(await json("export")).toMatchObject({ takes: { new: 0 }, characters: 0, removedFiles: [] });
  expect(service.requests).toEqual([]);
  expect(renderedFiles(dir)).toEqual(renderedFiles(STORED));
});

test("the show with sounds is up to date, and gives the same files from its takes alone", async () => {
  const { dir, run, json } = await openStoredShow(STORED_WITH_SOUNDS);
  expect((await run("check", "--output", "null")).exitCode).toBe(0);
  rmSync(join(dir, "rendered"), { recursive: true });
  expect(await json("export")).toMatchObject({ takes: { new: 0 } });
  expect(renderedFiles(dir)).toEqual(renderedFiles(STORED_WITH_SOUNDS));
});

test("after an edit, and a prune, its takes and its retake are still in use", async () => {
  const { dir, service, run, json } = await openStoredShow();
  const script = readFileSync(join(dir, "narration/2-ghost.txt"), "utf8");
  writeFiles(dir, { "narration/2-ghost.txt": `Good night.\n${script}` });
  expect(await json("export")).toMatchObject({ takes: { new: 0 } });
  expect((await run("cache", "prune")).exitCode).toBe(0);
  const { sentences } = await json("retake", "2", "4", "--list");
  expect(sentences[0].takes).toMatchObject([
    { take: 1, inUse: false },
    { take: 2, inUse: true },
  ]);
  expect(service.requests).toEqual([]);
});

test("its transcripts are read, and no recognizer is run", async () => {
  const { dir, run } = await openStoredShow();
  const { listen } = JSON.parse((await run("check", "--listen", "--output", "null", "--json")).stdout);
  expect(listen).toMatchObject({ sentences: 4, transcribed: 0 });
  expect(listen.doubtful).toMatchObject([
    { cue: "1-welcome", heard: "who is it" },
    { cue: "3-end", heard: "who is it" },
  ]);
  expect(existsSync(join(dir, "recognizer-was-run"))).toBe(false);
});
