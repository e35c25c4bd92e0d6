import type { Checkpoint } from "./checkpoint.js";
import type { Track } from "./track.js";

/** A little under full scale, since a sound server's resampling may overshoot. */
const SUM_CEILING = 0.97;
/** The sounds always leave some room, for a cue that starts over what is already on its way to the device. */
const SOUNDS_CEILING = 0.84;
/** How far out of step two streams may be heard. */
const SKEW_MS = 120;
const LOOK_AHEAD_MS = 150;
const ATTACK_MS = 30;
const RELEASE_MS = 250;

/** The gain of a track at the two ends of a block. */
export interface GainLine {
  from: number;
  to: number;
}

/** A block of one track, and when it will be heard. */
interface TimedBlock {
  frames: number;
  /** The block after it is no longer than this. */
  nextFrames: number;
  atMs: number;
}

/**
 * Keeps the sum of all tracks under full scale, although they go out on separate streams that are only roughly in
 * step. Each block reserves its peak for a while, and no track may take more than the others have left. So that this
 * is seldom what limits them, all are lowered alike ahead of a sum that would be too loud. A lone clip is untouched.
 */
export class Headroom {
  /** `share` is how much of its gain the track was last given, and `wantedPeak` what it is about to need. */
  private states = new Map<Track, { gain: number; share: number; wantedPeak: number }>();
  private readonly reservations: { owner: Track | "clip"; peak: number; atMs: number }[] = [];

  constructor(private readonly framesPerMs: number) {}

  /** The gains to use for the track's next block, where it asks for `wanted`. */
  limit(track: Track, wanted: GainLine, { frames, nextFrames, atMs }: TimedBlock): GainLine {
    const { source } = track;
    const before = this.states.get(track);
    const wantedPeak = wanted.to * source.peakAhead(Math.round(LOOK_AHEAD_MS * this.framesPerMs));
    const state = { gain: 0, share: 0, wantedPeak };
    this.states.set(track, state);

    // One clip never sounds over another, so they count as one.
    const owner = track.sound ? track : "clip";
    const nearPeak = source.peakAhead(frames + nextFrames);
    const highestGain = nearPeak === 0 ? Number.POSITIVE_INFINITY : this.roomFor(owner, atMs) / nearPeak;
    const blockMs = frames / this.framesPerMs;
    const fairShare = this.fairShareOf(track);
    const share = before
      ? Math.min(Math.max(fairShare, before.share - blockMs / ATTACK_MS), before.share + blockMs / RELEASE_MS)
      : fairShare;
    const from = before ? before.gain : Math.min(wanted.from * share, highestGain);
    state.gain = Math.min(wanted.to * share, highestGain);
    state.share = wanted.to === 0 ? share : state.gain / wanted.to;

    this.reservations.push({ owner, peak: Math.max(from * source.peakAhead(frames), state.gain * nearPeak), atMs });
    return { from, to: state.gain };
  }

  /** For a track that has ended or is paused. What it reserved stays reserved. */
  release(track: Track): void {
    this.states.delete(track);
  }

  forgetBefore(nowMs: number): void {
    while (this.reservations[0] && this.reservations[0].atMs < nowMs - SKEW_MS) this.reservations.shift();
  }

  save(): Checkpoint {
    const { reservations } = this;
    const [states, last] = [new Map(this.states), reservations.at(-1)];
    return {
      restore: () => {
        this.states = states;
        reservations.length = last ? reservations.indexOf(last) + 1 : 0;
      },
    };
  }

  private fairShareOf(track: Track): number {
    let [allPeak, soundsPeak] = [0, 0];
    for (const [{ sound }, { wantedPeak }] of this.states) {
      allPeak += wantedPeak;
      if (sound) soundsPeak += wantedPeak;
    }
    if (soundsPeak === 0) return 1;
    return Math.min(1, SUM_CEILING / allPeak, track.sound ? SOUNDS_CEILING / soundsPeak : 1);
  }

  private roomFor(owner: Track | "clip", atMs: number): number {
    const peaks = new Map<Track | "clip", number>();
    for (const other of this.reservations) {
      if (other.owner === owner || other.atMs < atMs - SKEW_MS) continue;
      peaks.set(other.owner, Math.max(other.peak, peaks.get(other.owner) ?? 0));
    }
    const taken = [...peaks.values()].reduce((sum, peak) => sum + peak, 0);
    return taken === 0 ? 1 : Math.max(0, SUM_CEILING - taken);
  }
}
