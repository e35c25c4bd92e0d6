import { errorMessage } from "../../errors.js";
import type { Clip } from "./clip.js";
import { PcmQueue } from "./pcm-queue.js";

const READ_AHEAD_SECONDS = 6;
const READ_SECONDS = 1;

/** Plays a clip from memory, reading well ahead of the sound; a long clip is never held whole. */
export class ClipReader extends PcmQueue {
  private nextFrame: number;
  private isReading = false;

  constructor(
    private readonly clip: Clip,
    fromFrame: number,
    private readonly isLoop = false,
  ) {
    super(clip.format, fromFrame);
    this.nextFrame = fromFrame;
    void this.readAhead();
  }

  override take(maxFrames: number): Int16Array {
    const samples = super.take(maxFrames);
    if (!this.isReading) void this.readAhead();
    return samples;
  }

  private async readAhead(): Promise<void> {
    const { clip } = this;
    const { sampleRateHz } = clip.format;
    this.isReading = true;
    try {
      while (this.nextFrame < clip.frames && this.queuedFrames < READ_AHEAD_SECONDS * sampleRateHz) {
        // What is in memory is queued without an await, so that it can play in this very turn.
        const held = clip.openingFrom(this.nextFrame);
        const pcm = held.length > 0 ? held : await clip.read(this.nextFrame, READ_SECONDS * sampleRateHz);
        this.push(pcm);
        this.nextFrame += pcm.length / clip.frameBytes;
        if (this.isLoop) this.nextFrame %= clip.frames;
      }
    } catch (error) {
      this.failure = errorMessage(error);
      this.nextFrame = clip.frames;
    }
    if (this.nextFrame >= clip.frames) this.end();
    this.isReading = false;
  }
}
