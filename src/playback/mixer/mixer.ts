import type { OutputStream } from "../outputs/output.js";
import type { EngineCommand, MixerEvent } from "../protocol.js";
import type { Checkpoint } from "./checkpoint.js";
import { Mix, type MixedShow } from "./mix.js";
import { BLOCK_MS, type Submix } from "./submix.js";

/** At least this much is kept spare, and so the engine can stall for as long without a gap. */
const AHEAD_MS = 1000;
/** Mixed at a time. It is little enough to be quick, and more than PipeWire takes in its largest step. */
const PORTION_MS = 200;
/** The streams fill up gradually, so that little is mixed in vain where commands follow one another. */
const PORTION_INTERVAL_MS = 50;
/** Enough to reach back to the device. */
const MOST_CHECKPOINTS = (AHEAD_MS + 2 * PORTION_MS) / BLOCK_MS;

/**
 * Keeps the streams filled far ahead, and still obeys a command at once: it goes back to the earliest moment that the
 * device has not taken, and mixes anew from there. It has no clock or timer of its own: time is an argument.
 */
export class Mixer {
  private readonly mix: Mix;
  /** One for each block since the last command, the oldest first. */
  private checkpoints: Required<Checkpoint>[] = [];
  private mixedAtMs = 0;

  constructor(show: MixedShow, emit: (event: MixerEvent) => void) {
    this.mix = new Mix(show, emit);
  }

  get submixes(): readonly Submix[] {
    return this.mix.submixes;
  }

  addStream(stream: OutputStream): void {
    this.mix.addStream(stream);
  }

  removeStream(stream: OutputStream): void {
    this.mix.submixes = this.submixes.filter((submix) => submix.stream !== stream);
  }

  /** Does it need `advance` to be called, about every block? */
  isBusy(nowMs: number): boolean {
    return (
      this.mix.hasUnheardEvents ||
      this.submixes.some((submix) => submix.sounding.length > 0 || submix.queuedMs(nowMs) > 0)
    );
  }

  /** `advance` must follow at once. Sounds that start before it does start together, at the same sample. */
  obey(commands: readonly EngineCommand[], nowMs: number): void {
    this.checkpoints.find((checkpoint) => checkpoint.isOpen(nowMs))?.restore();
    this.checkpoints = [];
    for (const command of commands) this.mix.obey(command, nowMs);
  }

  /** Mixes a portion if the streams have room for one, and reports what has been heard by now. */
  advance(nowMs: number): void {
    const { mix } = this;
    mix.catchUp(nowMs);
    const mixable = this.submixes.filter(({ canMix }) => canMix);
    const wantedMs = nowMs - this.mixedAtMs < PORTION_INTERVAL_MS ? PORTION_MS / 2 : AHEAD_MS;
    if (mixable.some((submix) => submix.spareMs(nowMs) < wantedMs)) {
      this.mixedAtMs = nowMs;
      const queuedMs = Math.min(...mixable.map((submix) => submix.queuedMs(nowMs)));
      for (let ms = BLOCK_MS; ms <= PORTION_MS; ms += BLOCK_MS) {
        if (mix.fillTo(queuedMs + ms, nowMs)) this.checkpoints.push(mix.save());
      }
    }
    for (const submix of this.submixes) submix.send(nowMs);
    this.checkpoints.splice(0, this.checkpoints.length - MOST_CHECKPOINTS);
    mix.reportHeard(nowMs);
  }
}
