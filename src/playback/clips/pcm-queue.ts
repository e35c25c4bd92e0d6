import { joinPcm16 } from "../../audio/pcm.js";
import type { AudioFormat } from "../../audio/samples.js";

/** Longer than the mixer runs ahead, since it goes back when a command changes what it has mixed. */
const KEPT_SECONDS = 2;
const SLICE_FRAMES = 256;

/** Interleaved 16-bit sound that is filled at one end while it plays at the other. */
export class PcmQueue {
  /** Why it ended early. */
  failure: string | undefined;
  private readonly chunks: { startFrame: number; endFrame: number; samples: Int16Array }[] = [];
  /** Remembered, since the limiter looks at each sample many times. */
  private readonly slicePeaks = new Map<number, number>();
  private endFrame: number;
  private hasEnded = false;

  /** `frame` is the next that `take` gives. It may be moved back by a second or so. */
  constructor(
    private readonly format: AudioFormat,
    public frame = 0,
  ) {
    this.endFrame = frame;
  }

  get queuedFrames(): number {
    return this.endFrame - this.frame;
  }

  get isFinished(): boolean {
    return this.hasEnded && this.queuedFrames === 0;
  }

  /** Whole frames only. */
  push(pcm: Uint8Array): void {
    const startFrame = this.endFrame;
    const samples = new Int16Array(pcm.buffer, pcm.byteOffset, pcm.length / 2);
    this.endFrame += samples.length / this.format.channelCount;
    this.chunks.push({ startFrame, endFrame: this.endFrame, samples });
  }

  end(): void {
    this.hasEnded = true;
  }

  /** Never waits: gives fewer frames, or none, when no more are at hand. They must not be changed. */
  take(maxFrames: number): Int16Array {
    const parts = this.partsFrom(this.frame, maxFrames);
    this.frame += Math.min(maxFrames, this.queuedFrames);
    const oldestFrame = this.frame - KEPT_SECONDS * this.format.sampleRateHz;
    while (this.chunks[0] && this.chunks[0].endFrame < oldestFrame) this.chunks.shift();
    return parts.length === 1 ? (parts[0] as Int16Array) : joinPcm16(parts);
  }

  /** The largest sample of the next `frames` and of a few to each side, where full scale is 1. */
  peakAhead(frames: number): number {
    let peak = 0;
    for (let slice = Math.floor(this.frame / SLICE_FRAMES); slice * SLICE_FRAMES < this.frame + frames; slice++) {
      peak = Math.max(peak, this.slicePeaks.get(slice) ?? this.measureSlice(slice));
    }
    return peak / 32768;
  }

  private measureSlice(slice: number): number {
    let peak = 0;
    for (const part of this.partsFrom(slice * SLICE_FRAMES, SLICE_FRAMES)) {
      for (let index = 0; index < part.length; index++) peak = Math.max(peak, Math.abs(part[index] as number));
    }
    if ((slice + 1) * SLICE_FRAMES <= this.endFrame) this.slicePeaks.set(slice, peak);
    this.slicePeaks.delete(slice - Math.ceil((KEPT_SECONDS * this.format.sampleRateHz) / SLICE_FRAMES));
    return peak;
  }

  private partsFrom(frame: number, frames: number): Int16Array[] {
    const { channelCount } = this.format;
    return this.chunks
      .filter(({ startFrame, endFrame }) => endFrame > frame && startFrame < frame + frames)
      .map(({ startFrame, samples }) =>
        samples.subarray(Math.max(0, frame - startFrame) * channelCount, (frame + frames - startFrame) * channelCount),
      );
  }
}
