import { type Audio, frameCount } from "./samples.js";

/** A sound's outline. */
export interface Envelope {
  stepFrames: number;
  /** For each step, how far any channel strays from its resting value. */
  heights: Float32Array;
  /** Each channel's resting value, its DC offset. */
  offsets: number[];
}

export const STEP_MS = 2;
const REST_STEPS = 20;

export function envelopeOf(audio: Audio): Envelope {
  const stepFrames = Math.max(1, Math.round((audio.sampleRateHz * STEP_MS) / 1000));
  const heights = new Float32Array(Math.ceil(frameCount(audio) / stepFrames));
  const offsets = audio.channels.map((channel) => {
    const [lows, highs] = [new Float32Array(heights.length), new Float32Array(heights.length)];
    findExtremes(channel, stepFrames, lows, highs);
    const offset = restingValue(lows, highs);
    for (let step = 0; step < heights.length; step++) {
      const height = Math.max((highs[step] as number) - offset, offset - (lows[step] as number));
      if (height > (heights[step] as number)) heights[step] = height;
    }
    return offset;
  });
  return { stepFrames, heights, offsets };
}

function findExtremes(channel: Float32Array, stepFrames: number, lows: Float32Array, highs: Float32Array): void {
  for (let step = 0; step < lows.length; step++) {
    const end = Math.min(channel.length, (step + 1) * stepFrames);
    let low = channel[end - 1] as number;
    let high = low;
    for (let frame = step * stepFrames; frame < end; frame++) {
      const sample = channel[frame] as number;
      if (sample < low) low = sample;
      if (sample > high) high = sample;
    }
    lows[step] = low;
    highs[step] = high;
  }
}

/** The middle of the stillest stretch. Not the mean: a voice's wave is lopsided, even where its silence is at 0. */
function restingValue(lows: Float32Array, highs: Float32Array): number {
  let [offset, leastSwing] = [0, Number.POSITIVE_INFINITY];
  for (let start = 0; start + REST_STEPS <= lows.length; start += REST_STEPS) {
    let low = lows[start] as number;
    let high = highs[start] as number;
    for (let step = start; step < start + REST_STEPS; step++) {
      low = Math.min(low, lows[step] as number);
      high = Math.max(high, highs[step] as number);
    }
    if (high - low < leastSwing) [offset, leastSwing] = [(high + low) / 2, high - low];
  }
  // An offset that is small beside the movement around it is only chance.
  return Math.abs(offset) > leastSwing / 4 ? offset : 0;
}

/** The greatest height from one step up to another. */
export function highest(heights: Float32Array, start = 0, end = heights.length): number {
  let height = 0;
  for (let step = Math.max(0, start); step < Math.min(end, heights.length); step++) {
    height = Math.max(height, heights[step] as number);
  }
  return height;
}
