// The little of node-web-audio-api that is used. Its own types need the browser's.
import { createRequire } from "node:module";
import { type Audio, frameCount } from "../../audio/samples.js";
import { errorMessage } from "../../errors.js";
import { isLinux, isWindows } from "../../system/platform.js";
import { NoDeviceError } from "../device.js";

const require = createRequire(import.meta.url);

/**
 * `playback` is a buffer of 23 ms, and smaller ones crackle. On Linux the library's thread has no real-time priority,
 * and twice that buffer, in seconds, has a quarter of the gaps under load.
 */
const LATENCY_HINT = isLinux ? 0.04 : "playback";

interface AudioBuffer {
  copyToChannel(samples: Float32Array, channel: number): void;
}

/** Times are those of the context's clock. It can be started once, and stopped once. */
export interface BufferSource {
  buffer: AudioBuffer;
  connect(node: unknown): void;
  start(seconds: number): void;
  stop(seconds: number): void;
}

export interface AudioContext {
  /** In seconds: how much its own thread has mixed for the device. */
  readonly currentTime: number;
  readonly sampleRate: number;
  readonly outputLatency: number;
  readonly destination: unknown;
  createBuffer(channelCount: number, frames: number, sampleRateHz: number): AudioBuffer;
  createBufferSource(): BufferSource;
}

interface WebAudio {
  AudioContext: new (options: { latencyHint: string | number; sinkId?: string }) => AudioContext;
  mediaDevices: { enumerateDevices(): Promise<{ kind: string; label: string; deviceId: string }[]> };
}

function remedyForLoading(cause: string): string {
  if (isWindows) return "; install the Microsoft Visual C++ Redistributable";
  return cause.includes("libasound") ? "; install ALSA's library, libasound2" : "";
}

function loadWebAudio(): WebAudio {
  try {
    return require("node-web-audio-api");
  } catch (error) {
    const [cause = ""] = errorMessage(error).split(/\r?\n/);
    throw new NoDeviceError(`node-web-audio-api does not load (${cause})${remedyForLoading(cause)}`);
  }
}

/** The id of each output, by its label. */
export async function listSinkIds(): Promise<Map<string, string>> {
  const devices = await loadWebAudio().mediaDevices.enumerateDevices();
  return new Map(devices.filter(({ kind }) => kind === "audiooutput").map(({ label, deviceId }) => [label, deviceId]));
}

/** With no `sinkId`, the system's default. Undefined if it does not open. */
export function openContext(sinkId: string | undefined): AudioContext | undefined {
  const { AudioContext } = loadWebAudio();
  try {
    // Naming a sample rate would change a Mac's hardware format.
    return new AudioContext({ latencyHint: LATENCY_HINT, sinkId });
  } catch {
    return undefined;
  }
}

export function createSource(context: AudioContext, audio: Audio): BufferSource {
  const buffer = context.createBuffer(audio.channels.length, frameCount(audio), audio.sampleRateHz);
  for (const [index, channel] of audio.channels.entries()) buffer.copyToChannel(channel, index);
  const source = context.createBufferSource();
  source.buffer = buffer;
  source.connect(context.destination);
  return source;
}
