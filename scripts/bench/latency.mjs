// Cue to sound, stop to silence and dropouts, heard from outside through a null sink.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { BARE_ENV, loudTone, makeExportedShow, makeWav, send, startPerform } from "../lib/shows.mjs";
import { endProcess, SoundRig, until } from "../lib/sound-rig.mjs";
import { median, ms, percentile, ratioRow } from "./figures.mjs";

const CUE_COUNT = 100;
const AUDIBLE = 200;
const QUIET_MS = 300;
const LONG_CLIP_SECONDS = 60;
const SOX_LOOP =
  'mkfifo narration.fifo; for clip in rendered/*.wav; do read cue < narration.fifo; play -q "$clip"; done; rm narration.fifo';

async function withRig(options, work) {
  const rig = new SoundRig(options);
  try {
    return await work(await rig.start());
  } finally {
    await rig.close();
  }
}

/** Runs `work` with a sound server and an ear that notes when sound begins and was last heard. */
function withEar({ server }, work) {
  const ear = { onsetAtMs: 0, lastSoundAtMs: 0 };
  ear.quiet = () => until(() => performance.now() - ear.lastSoundAtMs > QUIET_MS);
  function onSound(chunk) {
    const nowMs = performance.now();
    for (let offset = 0; offset + 1 < chunk.length; offset += 2) {
      if (Math.abs(chunk.readInt16LE(offset)) <= AUDIBLE) continue;
      if (nowMs - ear.lastSoundAtMs > 100) ear.onsetAtMs = nowMs;
      ear.lastSoundAtMs = nowMs;
      return;
    }
  }
  return withRig({ server, sampleRateHz: 48_000, latencyMs: 1, onSound }, (rig) => work(rig, ear));
}

async function timeCues(dir, ear) {
  const delaysMs = [];
  await sleep(1000);
  for (let cue = 0; cue < CUE_COUNT; cue++) {
    const sentAtMs = await until(() => send(dir, "BANG"));
    await until(() => ear.onsetAtMs > sentAtMs);
    delaysMs.push(ear.onsetAtMs - sentAtMs);
    await ear.quiet();
    await sleep(Math.random() * 50);
  }
  return delaysMs;
}

async function withPerform(dir, flags, rig, work) {
  const show = startPerform(dir, flags, rig.env);
  try {
    await show.ready;
    return await work(show);
  } finally {
    show.child.kill();
    await once(show.child, "exit");
  }
}

async function timeSoxLoop(dir, rig, ear) {
  const env = { ...BARE_ENV, ...rig.env };
  const loop = spawn("sh", ["-c", SOX_LOOP], { cwd: dir, env, stdio: "ignore" });
  try {
    return await timeCues(dir, ear);
  } finally {
    await endProcess(loop);
  }
}

async function connectAudience({ events }) {
  const { url } = await until(() => events.find(({ listening }) => listening === "http"));
  const connect = async () => (await once(get(`${url}api/captions`), "response"))[0].on("error", () => {}).resume();
  return Promise.all(Array.from({ length: 100 }, connect));
}

export async function* cueToSound() {
  const dir = makeExportedShow(CUE_COUNT, makeWav(0.15, loudTone));
  for (const server of ["pulseaudio", "pipewire"]) {
    yield* await withEar({ server }, async (rig, ear) => {
      const time = (flags, prepare) =>
        withPerform(dir, flags, rig, async (show) => {
          await prepare?.(show);
          return timeCues(dir, ear);
        });
      const baselineMs = median(await timeSoxLoop(dir, rig, ear));
      const [pulse, native] = [await time(["--output", "pulse"]), await time(["--output", "native"])];
      const rows = [
        ratioRow(`Cue to sound, ${server}, median`, median(pulse), baselineMs, server === "pulseaudio" ? 0.1 : 1),
        ratioRow(`Cue to sound, ${server}, \`--output native\`, median`, median(native), baselineMs, 1),
      ];
      if (server !== "pulseaudio") return rows;
      const withAudience = await time(["--http", "0"], connectAudience);
      return rows.toSpliced(
        1,
        0,
        ratioRow(`Cue to sound, ${server}, p99`, percentile(pulse, 0.99), baselineMs, 1),
        ratioRow(`Cue to sound, ${server}, 100 caption clients, median`, median(withAudience), baselineMs, 0.1),
      );
    });
  }
}

export async function* stopToSilence() {
  const dir = makeExportedShow(1, makeWav(5, loudTone));
  for (const [server, output] of [
    ["pulseaudio", "pulse"],
    ["pulseaudio", "native"],
    ["pipewire", "pulse"],
  ]) {
    const delaysMs = [];
    await withEar({ server }, (rig, ear) =>
      withPerform(dir, ["--output", output], rig, async () => {
        for (let run = 0; run < 10; run++) {
          send(dir, "GO 1");
          await sleep(1500 + Math.random() * 100);
          const sentAtMs = send(dir, "STOP");
          await sleep(QUIET_MS);
          await ear.quiet();
          delaysMs.push(ear.lastSoundAtMs - sentAtMs);
        }
      }),
    );
    const worstMs = Math.max(...delaysMs);
    const what = `STOP to silence, ${server}, \`--output ${output}\`, worst of 10`;
    yield { what, measured: ms(worstMs), target: "at most 150 ms", isMet: worstMs <= 150 };
  }
}

export async function* dropouts() {
  // A staircase with no zero in it: any sample lost, repeated or left silent breaks the count.
  const stairAt = (frame) => 1000 + (frame % 20_000);
  const dir = makeExportedShow(1, makeWav(LONG_CLIP_SECONDS, stairAt));
  for (const [label, flags, prepare] of [
    ["`--output pulse`", []],
    ["`--output native`", ["--output", "native"]],
    ["100 caption clients", ["--http", "0"], connectAudience],
  ]) {
    const heard = await withRig({ latencyMs: 20 }, (rig) =>
      withPerform(dir, flags, rig, async (show) => {
        await prepare?.(show);
        const busy = Array.from({ length: 4 }, () => spawn("sh", ["-c", "while :; do :; done"]));
        try {
          send(dir, "BANG");
          await until(() => show.events.some(({ event }) => event === "end"), 2000 * LONG_CLIP_SECONDS);
          return await rig.hearMore(300);
        } finally {
          await Promise.all(busy.map(endProcess));
        }
      }),
    );
    const sound = heard.subarray(heard.findIndex(Boolean), heard.findLastIndex(Boolean) + 1);
    const breaks = sound.filter(
      (sample, frame) => frame > 0 && sample !== 0 && sample !== stairAt(sound[frame - 1] - 999),
    );
    const isWhole = breaks.length === 0 && sound.length === LONG_CLIP_SECONDS * 16_000;
    const what = `Dropouts in a ${LONG_CLIP_SECONDS} s clip beside 4 busy processes, ${label}`;
    yield { what, measured: String(breaks.length), target: "0", isMet: isWhole };
  }
}
