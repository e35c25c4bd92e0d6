// The shows of stored-show.test.ts, performed. A busy machine would bring warnings of its own, so this runs alone.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeFolder, ROOT } from "../support/cli.js";
import { startShow } from "../support/performing.js";

function startStoredShow(name, flags) {
  const dir = makeFolder();
  cpSync(join(ROOT, "test/released/fixtures", name), dir, { recursive: true });
  return startShow(dir, flags);
}

async function performStoredShow(flags) {
  const show = await startStoredShow("show", flags);
  await show.echo("BANG\nBANG\nBANG");
  expect((await show.child).exitCode).toBe(0);
  return show;
}

test("it performs, with its sentences and no warning", async () => {
  const show = await performStoredShow([]);
  expect(show.cuesOf("end")).toEqual(["1-welcome", "2-ghost", "3-end"]);
  expect(show.events.filter(({ event }) => event === "sentence" || event === "warning")).toMatchObject([
    { text: "Hello, Siobhan." },
    { text: "Who is it?", speaker: "ghost" },
    { text: "Who is it?", speaker: "ghost" },
    { text: "Good night." },
  ]);
});

test("it resumes where it was left", async () => {
  expect((await performStoredShow(["--resume"])).cuesOf("end")).toEqual(["2-ghost", "3-end"]);
});

test("the show with sounds performs with its notes, follow, levels and stop", async () => {
  const show = await startStoredShow("show-with-sounds", []);
  expect((await show.status()).notes.standby).toEqual(["GO as she sits."]);
  await show.echo("BANG");
  await show.next("end", { cue: "2-bell" });
  await show.echo("BANG");
  expect((await show.child).exitCode).toBe(0);
  expect(show.events.filter(({ event }) => /^(sound-|follow|warning)/.test(event))).toMatchObject([
    { event: "sound-start", sound: "rain.wav", loop: true, levelDb: -12 },
    { event: "follow", cue: "2-bell", seconds: 0.1 },
    { event: "sound-level", sound: "rain.wav", levelDb: -24 },
    { event: "sound-start", sound: "bell.wav", loop: false, levelDb: -6 },
    { event: "sound-end", sound: "bell.wav", reason: "finished" },
    { event: "sound-fading", sound: "rain.wav", seconds: 0.1 },
    { event: "sound-end", sound: "rain.wav", reason: "script" },
  ]);
});

test("the show with sounds resumes at its volume, and brings back its loop", async () => {
  const show = await startStoredShow("show-with-sounds", ["--resume"]);
  expect(await show.status()).toMatchObject({ standby: "3-end", volume: 0.5 });
  await show.echo("BANG");
  expect(await show.next("sound-start")).toMatchObject({ sound: "rain.wav", levelDb: -24, restored: true });
});
