import { errorMessage } from "../../errors.js";
import { PcmQueue } from "../../playback/pcm-queue.js";
import type { HeldFile } from "./held-file.js";

const READ_AHEAD_SECONDS = 10;
const READ_SECONDS = 2;

/** 16-bit PCM in the show's format, inside an open file. */
export class Clip {
  readonly frames: number;
  /** The opening, or all of it, kept in memory so that any cue starts without the disk. */
  private opening: Buffer = Buffer.alloc(0);

  constructor(
    private readonly file: HeldFile,
    private readonly data: { dataOffset: number; dataBytes: number },
    readonly sampleRateHz: number,
    readonly frameBytes: number,
  ) {
    this.frames = data.dataBytes / frameBytes;
  }

  keepOpening(maxBytes: number): void {
    const frames = Math.min(this.frames, Math.floor(maxBytes / this.frameBytes));
    this.opening = this.file.readNow(this.data.dataOffset, frames * this.frameBytes);
  }

  /** What memory holds from this frame on. */
  openingFrom(frame: number): Buffer {
    return this.opening.subarray(frame * this.frameBytes);
  }

  async read(frame: number, maxFrames: number): Promise<Buffer> {
    const bytes = Math.min(maxFrames, this.frames - frame) * this.frameBytes;
    const held = this.openingFrom(frame);
    if (held.length >= bytes) return held.subarray(0, bytes);
    return this.file.read(this.data.dataOffset + frame * this.frameBytes, bytes);
  }

  close(): void {
    this.file.close();
  }
}

/** Plays a clip from memory, reading well ahead of the sound; a long clip is never held whole. */
export class ClipReader extends PcmQueue {
  /** Why it ended before the clip did. */
  failure: string | undefined;
  private nextFrame: number;
  private isReading = false;

  constructor(
    private readonly clip: Clip,
    fromFrame: number,
  ) {
    super(clip.frameBytes, fromFrame);
    const opening = clip.openingFrom(fromFrame);
    this.push(opening);
    this.nextFrame = fromFrame + opening.length / clip.frameBytes;
    void this.readAhead();
  }

  override take(maxFrames: number): Buffer {
    const pcm = super.take(maxFrames);
    if (!this.isReading) void this.readAhead();
    return pcm;
  }

  private async readAhead(): Promise<void> {
    const { clip } = this;
    this.isReading = true;
    try {
      while (this.nextFrame < clip.frames && this.nextFrame - this.frame < READ_AHEAD_SECONDS * clip.sampleRateHz) {
        const pcm = await clip.read(this.nextFrame, READ_SECONDS * clip.sampleRateHz);
        this.push(pcm);
        this.nextFrame += pcm.length / clip.frameBytes;
      }
    } catch (error) {
      this.failure = errorMessage(error);
      this.nextFrame = clip.frames;
    }
    if (this.nextFrame >= clip.frames) this.end();
    this.isReading = false;
  }
}
