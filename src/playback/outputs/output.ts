import type { OutputName } from "../device.js";

/**
 * Interleaved 16-bit PCM on its way to a device. It is empty at rest, so that what is written then sounds at once.
 * Positions are frames of sound since the stream opened; a rest takes up none.
 */
export interface OutputStream {
  heardFrame(nowMs: number): number;
  /** The first frame that a write would still be in time to replace. */
  replaceableFrame(nowMs: number): number;
  /** Replaces all from `atFrame` on, which is where the last write ended or before. */
  write(samples: Int16Array, atFrame: number, nowMs: number): void;
  /** Drops all from `atFrame` on. Nothing follows for now, so running dry is no gap. */
  rest(atFrame: number, nowMs: number): void;
  /** Lets what was written sound, and ends. */
  close(): Promise<void>;
}

/** An open device, which sums its streams. */
export interface Output {
  readonly name: Exclude<OutputName, "auto">;
  readonly device: string;
  readonly firstStream: OutputStream;
  openStream(): Promise<OutputStream>;
}

export interface OutputListener {
  /** The device ran out of sound, about `agoMs` ago. Between sounds that does no harm. */
  gap(agoMs?: number): void;
  moved(device: string): void;
  /** `reason` is plain words, to go after "No sound device:". */
  lost(reason: string): void;
}
