import type { PcmSource } from "./player.js";

/** A source that is filled at one end while it plays at the other. */
export class PcmQueue implements PcmSource {
  queuedBytes = 0;
  private readonly chunks: Buffer[] = [];
  private hasEnded = false;

  constructor(
    private readonly frameBytes: number,
    public frame = 0,
  ) {}

  get isFinished(): boolean {
    return this.hasEnded && this.queuedBytes === 0;
  }

  /** Whole frames only. */
  push(pcm: Uint8Array): void {
    this.chunks.push(Buffer.from(pcm.buffer, pcm.byteOffset, pcm.length));
    this.queuedBytes += pcm.length;
  }

  end(): void {
    this.hasEnded = true;
  }

  take(maxFrames: number): Buffer {
    const bytes = Math.min(maxFrames * this.frameBytes, this.queuedBytes);
    const parts: Buffer[] = [];
    for (let missing = bytes; missing > 0; ) {
      const chunk = this.chunks.shift() as Buffer;
      if (chunk.length > missing) this.chunks.unshift(chunk.subarray(missing));
      parts.push(chunk.subarray(0, missing));
      missing -= chunk.length;
    }
    this.queuedBytes -= bytes;
    this.frame += bytes / this.frameBytes;
    return Buffer.concat(parts);
  }
}
