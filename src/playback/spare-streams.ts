import type { Mixer } from "./mixer/mixer.js";
import type { Output } from "./outputs/output.js";

const FEWEST_SPARE = 2;
const MOST_SPARE = 3;
/** Beyond this, a start shares a stream and waits behind what is queued there. */
const MOST_STREAMS = 12;
const RETRY_MS = 1000;

/** Keeps empty streams open beside those that sound, so that a cue over running music has nothing to wait behind. */
export class SpareStreams {
  private busyUntilMs = 0;

  constructor(
    private readonly mixer: Mixer,
    private readonly output: Output,
  ) {}

  /** Opens or closes at most one. */
  async adjust(nowMs: number): Promise<void> {
    const { mixer } = this;
    if (nowMs < this.busyUntilMs) return;
    const spare = mixer.submixes.filter((submix) => submix.tracks.length === 0 && submix.queuedMs(nowMs) === 0);
    const last = spare.at(-1);
    if (spare.length > MOST_SPARE && last) {
      mixer.removeStream(last.stream);
      await last.stream.close();
    } else if (spare.length < FEWEST_SPARE && mixer.submixes.length < MOST_STREAMS) {
      this.busyUntilMs = Number.POSITIVE_INFINITY;
      // If the device is gone, the streams that are open say so.
      const stream = await this.output.openStream().catch(() => undefined);
      if (stream) mixer.addStream(stream);
      this.busyUntilMs = stream ? 0 : nowMs + RETRY_MS;
    }
  }
}
