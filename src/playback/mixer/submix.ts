import { joinPcm16 } from "../../audio/pcm.js";
import type { AudioFormat } from "../../audio/samples.js";
import type { OutputStream } from "../outputs/output.js";
import { type Checkpoint, combine } from "./checkpoint.js";
import type { GainLine, Headroom } from "./headroom.js";
import type { Track } from "./track.js";

/** Gains and timed commands are worked out this often. */
export const BLOCK_MS = 10;

/** One stream to the device, and the tracks that are mixed into it. */
export class Submix {
  tracks: readonly Track[] = [];
  /** Where the next block goes in the stream. */
  frame = 0;
  private readonly unsent: Int16Array[] = [];
  /** Where the sound in the stream ends. After going back, that is beyond `frame`. */
  private sentFrame = 0;
  private isResting = true;

  /** With no `headroom`, there is never more than the clip. */
  constructor(
    readonly stream: OutputStream,
    private readonly format: AudioFormat,
    private readonly headroom: Headroom | undefined,
  ) {}

  get sounding(): Track[] {
    return this.tracks.filter(({ isPaused }) => !isPaused);
  }

  get canMix(): boolean {
    return this.sounding.some(({ source }) => source.queuedFrames > 0);
  }

  /** How long it will be until the next block is heard. */
  queuedMs(nowMs: number): number {
    return ((this.frame - this.stream.heardFrame(nowMs)) * 1000) / this.format.sampleRateHz;
  }

  /** How long the device can go on without another block. It may be far less than is queued, as over a network. */
  spareMs(nowMs: number): number {
    return ((this.frame - this.stream.replaceableFrame(nowMs)) * 1000) / this.format.sampleRateHz;
  }

  add(track: Track): void {
    this.tracks = [...this.tracks, track];
  }

  remove(track: Track): void {
    this.tracks = this.tracks.filter((other) => other !== track);
  }

  /** Mixes up to `maxFrames`. Returns false if a track that had begun had too few samples at hand. */
  mixBlock(maxFrames: number, nowMs: number): boolean {
    const { sounding } = this;
    const ready = sounding.filter(({ source }) => source.queuedFrames > 0);
    const frames = Math.min(
      maxFrames,
      ...ready.map(({ source, straightFrames }) => Math.min(source.queuedFrames, straightFrames)),
    );
    if (ready.length === 0) return true;
    const isWhole = sounding.every((track) => ready.includes(track) || !track.hasBegun || track.source.isFinished);
    const nextFrames = Math.round((BLOCK_MS * this.format.sampleRateHz) / 1000);
    const block = { frames, nextFrames, atMs: nowMs + this.queuedMs(nowMs) };
    const parts = ready.map((track) => {
      const from = track.gain;
      track.advanceRamps(frames);
      const wanted = { from, to: track.gain };
      const gain = this.headroom?.limit(track, wanted, block) ?? wanted;
      track.hasBegun = true;
      if (track.isPaused) this.headroom?.release(track);
      return { samples: track.source.take(frames), gain };
    });
    this.unsent.push(sum(parts, frames, this.format.channelCount));
    this.frame += frames;
    return isWhole;
  }

  /** Hands the mixed blocks to the stream in one piece, and lets it rest if no more will follow. */
  send(nowMs: number): void {
    const { stream, frame } = this;
    if (this.unsent.length > 0) {
      const samples = joinPcm16(this.unsent.splice(0));
      stream.write(samples, frame - samples.length / this.format.channelCount, nowMs);
      this.sentFrame = frame;
      this.isResting = false;
    }
    if (this.sounding.length > 0 || (this.isResting && this.sentFrame === frame)) return;
    stream.rest(frame, nowMs);
    this.sentFrame = frame;
    this.isResting = true;
  }

  save(): Checkpoint {
    const { frame, tracks } = this;
    const own = {
      isOpen: (nowMs: number) => frame === this.frame || frame >= this.stream.replaceableFrame(nowMs),
      restore: () => void Object.assign(this, { frame, tracks }),
    };
    return combine([own, ...tracks.map((track) => track.save())]);
  }
}

/** A single part at full gain comes back as it is. */
function sum(parts: { samples: Int16Array; gain: GainLine }[], frames: number, channelCount: number): Int16Array {
  const [first] = parts;
  if (parts.length === 1 && first?.gain.from === 1 && first.gain.to === 1) return first.samples;
  const total = new Float32Array(frames * channelCount);
  for (const { samples, gain } of parts) {
    const slope = (gain.to - gain.from) / frames;
    for (let index = 0; index < samples.length; index++) {
      const frame = Math.floor(index / channelCount);
      total[index] = (total[index] as number) + (samples[index] as number) * (gain.from + slope * (frame + 1));
    }
  }
  const rounded = new Int16Array(total.length);
  for (let index = 0; index < total.length; index++) {
    rounded[index] = Math.max(-32768, Math.min(32767, Math.round(total[index] as number)));
  }
  return rounded;
}
