import { type Audio, frameCount, silence } from "./samples.js";

type Pan = readonly [left: number, right: number];

const HALF_POWER = Math.SQRT1_2;
const LEFT: Pan = [1, 0];
const RIGHT: Pan = [0, 1];
const CENTRE: Pan = [HALF_POWER, HALF_POWER];
const SUBWOOFER: Pan = [0, 0];
const SURROUNDS: Pan[] = [
  [HALF_POWER, 0],
  [0, HALF_POWER],
];

/** Where each channel of the usual layouts goes in stereo, in WAV's order. */
const LAYOUTS: Record<number, Pan[]> = {
  3: [LEFT, RIGHT, CENTRE],
  4: [LEFT, RIGHT, ...SURROUNDS],
  5: [LEFT, RIGHT, CENTRE, ...SURROUNDS],
  6: [LEFT, RIGHT, CENTRE, SUBWOOFER, ...SURROUNDS],
  8: [LEFT, RIGHT, CENTRE, SUBWOOFER, ...SURROUNDS, ...SURROUNDS],
};

/** The same sound in another number of channels, never with a higher peak. It may share arrays with `audio`. */
export function remix(audio: Audio, channelCount: number): Audio {
  const { channels, sampleRateHz } = audio;
  if (channels.length === channelCount) return audio;
  if (channelCount > 2) {
    const front = channels.length < channelCount && channels.length > 1 ? channels : remix(audio, 2).channels;
    const rest = silence({ sampleRateHz, channelCount: channelCount - front.length }, frameCount(audio));
    return { sampleRateHz, channels: [...front, ...rest.channels] };
  }
  if (channels.length === 1) return { sampleRateHz, channels: [...channels, ...channels.map((only) => only.slice())] };
  const pans = LAYOUTS[channels.length] ?? channels.map((_, index) => (index % 2 === 0 ? LEFT : RIGHT));
  const sides =
    channelCount === 1
      ? [pans.map(([left, right]) => left + right)]
      : [pans.map(([left]) => left), pans.map(([, right]) => right)];
  return { sampleRateHz, channels: sides.map((weights) => weightedMean(audio, weights)) };
}

function weightedMean(audio: Audio, weights: number[]): Float32Array {
  const mean = new Float32Array(frameCount(audio));
  const total = weights.reduce((sum, weight) => sum + weight);
  for (const [index, channel] of audio.channels.entries()) {
    const share = (weights[index] ?? 0) / total;
    for (let frame = 0; frame < mean.length; frame++) {
      mean[frame] = (mean[frame] as number) + (channel[frame] as number) * share;
    }
  }
  return mean;
}
