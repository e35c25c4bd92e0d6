import { describe, expect, it } from "vitest";
import { conform, createConformer } from "../../src/audio/conform.js";
import { formatOf } from "../../src/audio/samples.js";
import { inBlocks, largestDifference, mono, noise, peakOf, tone } from "./signals.js";

const RATE_PAIRS = [
  [16000, 22050],
  [16000, 48000],
  [44100, 48000],
  [48000, 16000],
  [22050, 16000],
  [8000, 96000],
  [96000, 11025],
];

describe.each(RATE_PAIRS)("from %i Hz to %i Hz", (from, to) => {
  const format = { sampleRateHz: to, channelCount: 1 };

  it("keeps pitch, level and phase", async () => {
    const [result] = (await conform(mono(tone(0.5, { hz: 1000, rate: from }), from), format)).channels;
    const expected = tone(0.5, { hz: 1000, rate: to });
    expect(result).toHaveLength(expected.length);
    expect(largestDifference(result.slice(to / 50, -to / 50), expected.slice(to / 50))).toBeLessThan(1e-4);
  });

  it("keeps the length of the shortest sounds", async () => {
    for (const frames of [0, 1, 2, 7, 100]) {
      const { channels } = await conform(mono(new Array(frames).fill(0.5), from), format);
      expect(channels[0]).toHaveLength(Math.round((frames * to) / from));
    }
  });

  it("gives the same samples in blocks as whole", async () => {
    const audio = {
      sampleRateHz: from,
      channels: [noise(0.3, 0.5, from), tone(0.3, { rate: from })].map((samples) => Float32Array.from(samples)),
    };
    const stereo = { ...format, channelCount: 2 };
    const streamed = inBlocks(await createConformer(formatOf(audio), stereo), audio, [1, 0, 777, 3, 9000]);
    const whole = await conform(audio, stereo);
    for (const side of [0, 1]) expect(largestDifference(whole.channels[side], streamed.channels[side])).toBe(0);
  });
});

it("drops what the new rate cannot hold, rather than folding it down", async () => {
  const audio = mono(tone(0.5, { hz: 10000, rate: 48000 }), 48000);
  const { channels } = await conform(audio, { sampleRateHz: 16000, channelCount: 1 });
  expect(peakOf(channels[0].slice(200, -200))).toBeLessThan(1e-4);
});

it.each([
  [[0.5], [0.5, 0.5]],
  [[0.5, 0.25], [0.375]],
  [[0.5], [0.5, 0.5, 0, 0, 0, 0]],
  [
    [0, 0, 1, 1, 0, 0],
    [0.293, 0.293],
  ],
  [
    [1, 0, 1, 0, 1, 0],
    [1, 0.293],
  ],
])("remixes %j to %j", async (from, to) => {
  const audio = { sampleRateHz: 16000, channels: from.map((sample) => Float32Array.of(sample)) };
  const { channels } = await conform(audio, { sampleRateHz: 16000, channelCount: to.length });
  expect(channels.map(([sample]) => Number(sample.toFixed(3)))).toEqual(to);
});
