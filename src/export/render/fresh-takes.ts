import { type Audio, frameCount } from "../../audio/samples.js";

const MAX_SAMPLES = 4_000_000;

export interface TrimmedTake {
  audio: Audio;
  startFrame: number;
}

/** Takes that were decoded to be judged, on their way to being stitched. Decoding an MP3 starts a process. */
export class FreshTakes {
  readonly #byChecksum = new Map<string, TrimmedTake>();
  #samples = 0;

  keep(checksum: string, take: TrimmedTake): void {
    if (this.#samples > MAX_SAMPLES) return;
    this.#byChecksum.set(checksum, take);
    this.#samples += samplesOf(take);
  }

  remove(checksum: string): TrimmedTake | undefined {
    const take = this.#byChecksum.get(checksum);
    if (take) this.#samples -= samplesOf(take);
    this.#byChecksum.delete(checksum);
    return take;
  }
}

function samplesOf({ audio }: TrimmedTake): number {
  return frameCount(audio) * audio.channels.length;
}
