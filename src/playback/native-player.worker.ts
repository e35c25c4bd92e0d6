// The player process of the native output: raw PCM on stdin goes to @audio/speaker (miniaudio).
import { readdirSync, readlinkSync } from "node:fs";
import { errorMessage } from "../errors.js";
import { REPORT_PREFIX } from "./native-output.js";
import type { PlayerReport } from "./player-process.js";

const REPORT_INTERVAL_MS = 50;
/** Reporting less often between cues keeps an idle show light on the battery. */
const IDLE_TICKS_A_REPORT = 5;
const LONGEST_BUFFER_MS = 100;
const LAST_PERIOD_MS = 100;

const [sampleRateHz = 0, channelCount = 0] = process.argv.slice(2, 4).map(Number);
const frameBytes = channelCount * 2;

function report(message: PlayerReport): void {
  process.stderr.write(`\n${REPORT_PREFIX}${JSON.stringify(message)}\n`);
}

function quit(): void {
  // A normal exit would wait for a write that a dead device never finishes.
  process.kill(process.pid, "SIGKILL");
}

function targetOf(fd: string): string {
  try {
    return readlinkSync(`/proc/self/fd/${fd}`);
  } catch {
    return "";
  }
}

/** Linux only: the descriptors that could lead to a sound server or card. */
function soundDescriptors(): string[] {
  return readdirSync("/proc/self/fd").filter((fd) => /^(socket:|\/dev\/(snd\/|dsp))/.test(targetOf(fd)));
}

async function play(): Promise<void> {
  const { default: speaker } = await import("@audio/speaker").catch(() => {
    throw new Error("the optional package @audio/speaker is not installed");
  });
  // The addon rounds its buffer up to a power of two.
  const bufferFrames = 2 ** Math.floor(Math.log2((sampleRateHz * LONGEST_BUFFER_MS) / 1000));
  const bufferMs = (bufferFrames / sampleRateHz) * 1000;
  const isLinux = process.platform === "linux";
  const before = isLinux ? soundDescriptors() : [];
  const write = speaker({
    sampleRate: sampleRateHz,
    channels: channelCount,
    bufferSize: Math.floor(bufferMs),
    backend: "miniaudio",
  });
  // With no device miniaudio plays into nothing and says so to no one; it then holds nothing open.
  const connections = isLinux ? soundDescriptors().filter((fd) => !before.includes(fd)) : [];
  if (isLinux && connections.length === 0) throw new Error("no sound card was found");
  const send = (pcm: Buffer): Promise<unknown> => new Promise((resolve) => write(pcm, resolve));
  const drain = (): Promise<void> => new Promise((resolve) => write.flush(() => resolve()));

  // The device starts on its first write, which must not be the first cue.
  void send(Buffer.alloc(bufferFrames * frameBytes));
  report({ type: "ready", device: process.argv[4] ?? "", bufferMs, paddingMs: 0 });

  let acceptedFrames = 0;
  let idleTicks = 0;
  setInterval(() => {
    if (idleTicks++ > IDLE_TICKS_A_REPORT && idleTicks % IDLE_TICKS_A_REPORT !== 0) return;
    if (connections.every(targetOf)) report({ type: "progress", progress: { acceptedFrames } });
    else report({ type: "failed", reason: "the sound device went away" });
  }, REPORT_INTERVAL_MS);

  let partFrame = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    const pcm = Buffer.concat([partFrame, chunk]);
    const frames = Math.floor(pcm.length / frameBytes);
    partFrame = pcm.subarray(frames * frameBytes);
    idleTicks = Number.NEGATIVE_INFINITY;
    await send(pcm.subarray(0, frames * frameBytes));
    [acceptedFrames, idleTicks] = [acceptedFrames + frames, 0];
  }
  await drain();
  setTimeout(quit, LAST_PERIOD_MS);
}

// Nobody reads our reports: the show is gone.
process.stderr.on("error", quit);
play().catch((error) => report({ type: "failed", reason: errorMessage(error) }));
