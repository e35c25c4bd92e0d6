import { NarrateError } from "../errors.js";

export const OUTPUT_NAMES = ["auto", "pulse", "native", "null"] as const;
export type OutputName = (typeof OUTPUT_NAMES)[number];

export interface OutputChoice {
  output?: OutputName;
  device?: string;
}

/** Counted in frames since the output opened. */
export interface OutputProgress {
  /** Taken into the device's buffer. The rest of what was written still waits in a pipe. */
  acceptedFrames: number;
  /** Come out of the speaker, where the output can tell. */
  heardFrames?: number;
}

export interface OutputListener {
  /** About 20 times a second; perhaps fewer when idle. */
  progress(progress: OutputProgress): void;
  /** The device has played all that it was given: a gap, unless the sound was over. */
  ranDry(): void;
  moved(device: string): void;
  lost(reason: string): void;
}

/** An open stream of interleaved 16-bit PCM to a device. */
export interface Output {
  readonly name: Exclude<OutputName, "auto">;
  readonly device: string;
  /** How much the device buffers. */
  readonly bufferMs: number;
  /** Silence to put after a sound: a server keeps back a last piece that is shorter than this. */
  readonly paddingMs: number;
  /** From that buffer to the speaker; a first guess where progress has `heardFrames`. */
  readonly delayMs: number;
  listen(listener: OutputListener): void;
  write(pcm: Uint8Array): void;
  /** Lets what was written sound, briefly, and ends. */
  close(): Promise<void>;
}

export interface Device {
  /** What to give `--device`. */
  id: string;
  description: string;
  isDefault: boolean;
  /** Muted, or at volume 0, in the system's mixer. */
  isSilenced?: boolean;
}

export class NoDeviceError extends NarrateError {
  constructor(reason: string) {
    super({
      message: `No sound device: ${reason}.`,
      remedy: "Connect one, or rehearse in silence with `--output null`.",
    });
  }
}
