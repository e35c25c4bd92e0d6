import type { MixerEvent } from "../protocol.js";
import type { Checkpoint } from "./checkpoint.js";
import type { Submix } from "./submix.js";

/** The mixer runs ahead of the speaker, so its events wait here, in order, until what they tell of is heard. */
export class HeardEvents {
  private readonly waiting: { submix: Submix; frame: number; event: MixerEvent }[] = [];
  private emittedCount = 0;

  constructor(private readonly emit: (event: MixerEvent) => void) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  /** The event is due when all that `submix` has mixed so far is heard. */
  add(submix: Submix, event: MixerEvent): void {
    this.waiting.push({ submix, frame: submix.frame, event });
  }

  emitDue(nowMs: number): void {
    const { waiting } = this;
    while (waiting[0] && waiting[0].submix.stream.heardFrame(nowMs) >= waiting[0].frame) {
      this.emit(waiting[0].event);
      waiting.shift();
      this.emittedCount++;
    }
  }

  save(): Checkpoint {
    const count = this.emittedCount + this.waiting.length;
    return {
      isOpen: () => this.emittedCount <= count,
      restore: () => void this.waiting.splice(count - this.emittedCount),
    };
  }
}
