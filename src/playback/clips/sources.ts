import { ClipReader } from "./clip-reader.js";
import { MISSING_FILE } from "./failure.js";
import type { ShowAudio } from "./hand-over.js";
import { PcmQueue } from "./pcm-queue.js";

/** Where the mixer gets samples from. */
export interface Sources {
  clip(index: number, fromFrame: number): PcmQueue;
  sound(file: string, fromFrame: number, isLoop: boolean): PcmQueue;
}

/** The sources of a show, with the clip that is likely to come next read ahead. */
export class ShowSources implements Sources {
  private prepared: { index: number; source: PcmQueue } | undefined;

  constructor(private readonly audio: ShowAudio) {}

  prepare(index: number, fromFrame: number): void {
    this.prepared = { index, source: this.clip(index, fromFrame) };
  }

  clip(index: number, fromFrame: number): PcmQueue {
    const { prepared } = this;
    this.prepared = undefined;
    if (prepared?.index === index && prepared.source.frame === fromFrame) return prepared.source;
    const clip = this.audio.clips[index];
    return clip ? new ClipReader(clip, fromFrame) : this.missing();
  }

  sound(file: string, fromFrame: number, isLoop: boolean): PcmQueue {
    const clip = this.audio.sounds.get(file);
    return clip?.frames ? new ClipReader(clip, isLoop ? fromFrame % clip.frames : fromFrame, isLoop) : this.missing();
  }

  private missing(): PcmQueue {
    const source = new PcmQueue(this.audio.format);
    source.failure = MISSING_FILE;
    source.end();
    return source;
  }
}
