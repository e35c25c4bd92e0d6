import { expect, it } from "vitest";
import { createBedMixer, prepareMusic } from "../../src/audio/bed.js";
import { measureLufs } from "../../src/audio/loudness.js";
import { lacksProgram } from "../support/needs.js";
import {
  decibels,
  ebur128,
  inBlocks,
  largestDifference,
  largestStep,
  mono,
  noise,
  peakOf,
  quiet,
  tone,
} from "./signals.js";

const RATE = 16000;
const span = (from, to) => ({ startFrame: from * RATE, endFrame: to * RATE });
const between = (samples, from, to) => samples.slice(from * RATE, to * RATE);

function mix(clip, beds, speech = [], sizes = [4096]) {
  const format = { sampleRateHz: RATE, channelCount: 1 };
  return inBlocks(createBedMixer({ format, frames: clip.length, beds, speech }), mono(clip), sizes).channels[0];
}
const bed = (samples, startSeconds = 0, lufs = false) => ({
  music: prepareMusic(mono(samples), lufs),
  startFrame: startSeconds * RATE,
});

it("starts on time, loops, ducks under speech, swells in long pauses only, and fades out", () => {
  const music = tone(0.7025, { hz: 100 });
  const result = mix(quiet(12), [bed(music, 1)], [span(2, 3), span(3.25, 4), span(7, 8)]);
  const levelDb = (from, to) => Math.round(decibels(peakOf(between(result, from, to)) / 0.5)) + 0;
  expect(result).toHaveLength(12 * RATE);
  expect(peakOf(between(result, 0, 1))).toBe(0);
  expect([levelDb(1, 1.5), levelDb(2, 4), levelDb(4.6, 5.1), levelDb(7, 8), levelDb(9, 9.4)]).toEqual([
    0, -12, 0, -12, 0,
  ]);
  expect(levelDb(11.9, 12)).toBeLessThan(-40);
  expect(Math.abs(result.at(-1))).toBe(0);
  expect(largestStep(result)).toBeLessThan(largestStep(music) * 1.6);
});

it("adds to the clip without moving it, the same in any blocks", () => {
  const [clip, beds] = [noise(2, 0.2), [bed(tone(0.3), 0.5)]];
  const [whole, musicAlone] = [clip, quiet(2)].map((samples) => mix(samples, beds, [span(1, 2)], [1e6]));
  expect(
    largestDifference(
      clip,
      whole.map((sample, frame) => sample - musicAlone[frame]),
    ),
  ).toBeLessThan(1e-6);
  expect(largestDifference(whole, mix(clip, beds, [span(1, 2)], [1, 50, 3001]))).toBe(0);
});

it.each([0.03, 0.9])("sets music that peaks at %f 5 LU under the speech", (peak) => {
  expect(measureLufs(mono(between(mix(quiet(4), [bed(tone(1, { peak }), 0, -18)]), 0, 2)))).toBeCloseTo(-23, 0);
});

it("fades one bed out before the next, which may be silent or empty", () => {
  const result = mix(quiet(5), [bed(tone(1)), bed(quiet(1), 3, -18), bed([], 4, -18)]);
  expect(peakOf(between(result, 1, 2))).toBeCloseTo(0.5, 2);
  expect(peakOf(between(result, 2.99, 5))).toBeLessThan(0.001);
});

it.skipIf(lacksProgram("ffmpeg"))("stays under -1 dBTP with loud music under loud sound", () => {
  const result = mix(noise(2, 0.9), [bed(tone(1, { hz: 3000, peak: 1 }))], [span(1, 2)]);
  expect(ebur128(mono(result)).truePeakDb).toBeLessThanOrEqual(-1);
});
