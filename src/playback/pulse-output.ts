import { type AudioFormat, bytesPerFrame } from "../audio/samples.js";
import type { Output } from "./output.js";
import { type PlayerReport, startPlayerProcess } from "./player-process.js";

/** Smaller buffers crackle under load and start no sooner: an empty buffer plays the moment it is filled. */
const LATENCY_MS = 100;

/** The stand-in that PulseAudio and PipeWire offer when there is no real device. */
export const DUMMY_SINK = "auto_null";
export const ONLY_DUMMY = "the sound server has only its dummy output";

export function openPulse(format: AudioFormat, sink: string | undefined): Promise<Output> {
  return startPlayerProcess({
    name: "pulse",
    delayMs: 0,
    command: "pacat",
    args: [
      "--verbose",
      "--raw",
      "--format=s16le",
      `--rate=${format.sampleRateHz}`,
      `--channels=${format.channelCount}`,
      `--latency-msec=${LATENCY_MS}`,
      "--client-name=narrate",
      "--stream-name=narration",
      ...(sink === undefined ? [] : [`--device=${sink}`]),
    ],
    env: { LC_ALL: "C" },
    readLine: createPacatReader(format, sink),
  });
}

/** Reads what `pacat --verbose` prints. */
function createPacatReader(format: AudioFormat, sink?: string): (line: string) => PlayerReport | undefined {
  const msOf = (bytes: string): number => (Number(bytes) / bytesPerFrame(format) / format.sampleRateHz) * 1000;
  let metrics = { bufferMs: LATENCY_MS, paddingMs: LATENCY_MS };
  return (line) => {
    const timing = /Time: ([\d.]+) sec; Latency: (-?\d+) usec/.exec(line);
    if (timing) {
      const heardFrames = Number(timing[1]) * format.sampleRateHz;
      const acceptedFrames = heardFrames + (Number(timing[2]) / 1e6) * format.sampleRateHz;
      return { type: "progress", progress: { acceptedFrames, heardFrames } };
    }
    if (line.includes("Stream underrun")) return { type: "ran-dry" };
    const [, tlength, prebuf] = /tlength=(\d+), prebuf=(\d+)/.exec(line) ?? [];
    if (tlength && prebuf) metrics = { bufferMs: msOf(tlength), paddingMs: msOf(prebuf) };

    const [, verb, device] = /(Connected|moved) to device (.+?) \((?:index: )?\d/.exec(line) ?? [];
    if (device === DUMMY_SINK) return { type: "failed", reason: ONLY_DUMMY };
    // When a device is unplugged the server moves its streams to another, such as the laptop's own speaker.
    if (device && sink !== undefined && device !== sink) return { type: "failed", reason: `${sink} is gone` };
    if (device) return verb === "moved" ? { type: "moved", device } : { type: "ready", device, ...metrics };

    const fault = /(?:Connection failure|Stream error|failed): ([\w -]+)/.exec(line)?.[1];
    return fault ? { type: "failed", reason: describeFault(fault, sink) } : undefined;
  };
}

function describeFault(fault: string, sink: string | undefined): string {
  if (fault === "Connection refused") return "no PulseAudio or PipeWire server is running";
  if (fault === "Connection terminated") return "the sound server stopped";
  if (fault === "No such entity" || fault === "Entity killed") return `${sink ?? "the output device"} is gone`;
  return `the sound server said "${fault}"`;
}
