// A playback stream on PulseAudio or PipeWire, on a connection of its own.
import type { NetConnectOpts } from "node:net";
import { type AudioFormat, bytesPerFrame } from "../../audio/samples.js";
import { Watchdog } from "../../watchdog.js";
import { NoDeviceError } from "../device.js";
import { CONNECTION_FAILURES, Connection, SERVER_STOPPED } from "./connection.js";
import { type Argument, encodeSound, type Seek, uint32, type Value } from "./wire-format.js";

export const SUSPENDED = "the device is suspended, perhaps for another program";

/** The oldest version in which the server tells where a stream ran dry, and PipeWire that it has ended one. */
const PROTOCOL_VERSION = 23;
const COMMANDS = { create: 3, timing: 14, ranDry: 63, ended: 64, suspended: 76, moved: 78, bufferChanged: 94 };
const CREATED = { channel: 0, startBytes: 5, sink: 10, isSuspended: 11, deviceMicroseconds: 12 };
const MOVED = { sink: 2, startBytes: 6 };
const BUFFER_CHANGED = { startBytes: 3 };
const TIMING = { delayMicroseconds: 0, writeIndex: 5, readIndex: 6 };
const SERVER_DECIDES = 0xffff_ffff;
const S16LE = 3;
const FULL_VOLUME = 0x1_0000;
/** The server gives the device about a third of this, and smaller buffers crackle. Far more may be queued. */
const LATENCY_MS = 100;
const OPEN_TIMEOUT_MS = 5000;
/** Some versions of PipeWire also call a stream suspended while they move it. */
const SUSPENDED_TIMEOUT_MS = 1000;

interface StreamTarget {
  /** With none, the server chooses. */
  sink: string | undefined;
  /** Otherwise the server moves the stream when its device goes, and when another becomes the default in its place. */
  mustStay: boolean;
}

/** Positions are frames in the server's queue. */
export interface Timing {
  writeFrame: number;
  readFrame: number;
  /** Where it has run dry since the last reading. */
  dryFrames: number[];
  /** From being read to being heard. */
  delayMs: number;
}

export interface ServerStream {
  readonly sink: string;
  /** An empty stream starts once this many are queued. */
  readonly startFrames: number;
  /** How much the device was asked to take at a time. */
  readonly stepMs: number;
  write(samples: Int16Array, seek: { from: Seek["from"]; frames: number }): void;
  /** Undefined once the stream has ended. */
  readTiming(): Promise<Timing | undefined>;
  close(): void;
}

export async function openServerStream(
  address: NetConnectOpts,
  format: AudioFormat,
  target: StreamTarget,
  listener: { moved(sink: string): void; lost(reason: string): void },
): Promise<ServerStream> {
  const connection = await Connection.open(address, PROTOCOL_VERSION, OPEN_TIMEOUT_MS);
  if (typeof connection === "string") throw new NoDeviceError(CONNECTION_FAILURES[connection]);
  const device = target.sink ?? "the output device";
  const watchdog = new Watchdog(OPEN_TIMEOUT_MS, () => connection.close());
  const created = await connection.request(COMMANDS.create, ...describeStream(format, target));
  watchdog.stop();
  if (!created || created[CREATED.isSuspended]) {
    connection.close();
    throw new NoDeviceError(created ? SUSPENDED : `${device} does not open`);
  }

  const channel = Number(created[CREATED.channel]);
  const frameBytes = bytesPerFrame(format);
  const framesOf = (bytes: Value): number => Number(bytes) / frameBytes;
  const dryFrames: number[] = [];
  let startBytes = created[CREATED.startBytes];
  let suspension: Watchdog | undefined;
  connection.onClose = () => listener.lost(SERVER_STOPPED);
  connection.onNotice = (command, values) => {
    if (command === COMMANDS.ranDry) dryFrames.push(framesOf(values[1]));
    else if (command === COMMANDS.ended) listener.lost(`${device} is gone`);
    else if (command === COMMANDS.bufferChanged) startBytes = values[BUFFER_CHANGED.startBytes];
    else if (command === COMMANDS.moved) {
      startBytes = values[MOVED.startBytes];
      listener.moved(String(values[MOVED.sink]));
    } else if (command === COMMANDS.suspended) {
      suspension?.stop();
      if (values[1]) suspension = new Watchdog(SUSPENDED_TIMEOUT_MS, () => listener.lost(SUSPENDED));
    }
  };
  return {
    sink: String(created[CREATED.sink] ?? target.sink ?? "default"),
    get startFrames() {
      return framesOf(startBytes);
    },
    stepMs: Number(created[CREATED.deviceMicroseconds]) / 1000,
    write(samples, { from, frames }) {
      const pcm = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
      connection.send(encodeSound(channel, pcm, { from, bytes: frames * frameBytes }));
    },
    async readTiming() {
      const timing = await connection.request(COMMANDS.timing, channel, { type: "T", bytes: Buffer.alloc(8) });
      if (!timing) return undefined;
      return {
        writeFrame: framesOf(timing[TIMING.writeIndex]),
        readFrame: framesOf(timing[TIMING.readIndex]),
        dryFrames: dryFrames.splice(0),
        delayMs: Number(timing[TIMING.delayMicroseconds]) / 1000,
      };
    },
    close() {
      suspension?.stop();
      connection.onClose = () => {};
      connection.close();
    },
  };
}

/** The arguments of the request for a stream, in the protocol's order. */
function describeStream(format: AudioFormat, { sink, mustStay }: StreamTarget): Argument[] {
  const { channelCount, sampleRateHz } = format;
  // 0 is mono; from 1 on they are left, right and so on.
  const positions = channelCount === 1 ? [0] : Array.from({ length: channelCount }, (_, index) => index + 1);
  return Object.values({
    sampleFormat: { type: "a", bytes: [S16LE, channelCount, ...uint32(sampleRateHz)] },
    channelMap: { type: "m", bytes: [channelCount, ...positions] },
    sinkIndex: SERVER_DECIDES,
    sink,
    mostQueuedBytes: SERVER_DECIDES,
    isPaused: false,
    latencyBytes: Math.round((LATENCY_MS * sampleRateHz) / 1000) * bytesPerFrame(format),
    startBytes: SERVER_DECIDES,
    requestBytes: SERVER_DECIDES,
    syncGroup: 0,
    volume: { type: "v", bytes: [channelCount, ...positions.flatMap(() => [...uint32(FULL_VOLUME)])] },
    noRemap: false,
    noRemix: false,
    takesSinkFormat: false,
    takesSinkRate: false,
    takesSinkChannels: false,
    cannotMove: mustStay,
    hasVariableRate: false,
    isMuted: false,
    latencyIncludesDevice: true,
    properties: new Map([["media.name", "narration"]]),
    // The volume and mute above are ignored, so that those which the operator chose in the mixer stay.
    setsVolume: false,
    wantsEarlyRequests: false,
    setsMute: false,
    letsDeviceSleep: false,
    failsOnSleep: false,
    volumeIsRelative: false,
    isPassthrough: false,
    otherFormatCount: { type: "B", bytes: [0] },
  });
}
