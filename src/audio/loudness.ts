import { limitPeaks } from "./limiter.js";
import { type Audio, frameCount, gainOfDb } from "./samples.js";

// ITU-R BS.1770: the gated mean power of 400 ms blocks, one every 100 ms, after K-weighting.
const STEP_SECONDS = 0.1;
const STEPS_PER_BLOCK = 4;
const ABSOLUTE_GATE_LUFS = -70;
const RELATIVE_GATE = 0.1;

const CLOSE_ENOUGH_LU = 0.1;
const MAX_MAKE_UP_DB = 18;
const MAX_ATTEMPTS = 8;

const lufsOf = (power: number): number => -0.691 + 10 * Math.log10(power);
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Integrated loudness; undefined for silence. A sound shorter than one block is measured as if it were repeated. */
export function measureLufs(audio: Audio): number | undefined {
  const frames = frameCount(audio);
  const stepFrames = Math.round(audio.sampleRateHz * STEP_SECONDS);
  const energies: number[] = new Array(Math.ceil(frames / stepFrames)).fill(0);
  for (const channel of audio.channels) addWeightedEnergy(channel, audio.sampleRateHz, stepFrames, energies);
  const blockCount = Math.max(1, Math.floor(frames / stepFrames) - STEPS_PER_BLOCK + 1);
  const blockFrames = Math.min(frames, stepFrames * STEPS_PER_BLOCK);
  const powers = Array.from(
    { length: blockCount },
    (_, step) => sum(energies.slice(step, step + STEPS_PER_BLOCK)) / blockFrames,
  ).filter((power) => lufsOf(power) > ABSOLUTE_GATE_LUFS);
  if (powers.length === 0) return undefined;
  const gate = mean(powers) * RELATIVE_GATE;
  return lufsOf(mean(powers.filter((power) => power > gate)));
}

/** `audio` at `targetLufs`, with its true peak under -1 dBTP. Silence is returned as it is. */
export function level(audio: Audio, targetLufs: number): Audio {
  const lufs = measureLufs(audio);
  if (lufs === undefined) return audio;
  let makeUpDb = 0;
  for (let attempt = 1; ; attempt++) {
    const amplified = amplify(audio, gainOfDb(targetLufs - lufs + makeUpDb));
    const limited = limitPeaks(amplified);
    if (limited === amplified || attempt === MAX_ATTEMPTS || makeUpDb === MAX_MAKE_UP_DB) return limited;
    // Limiting takes away some loudness, and the more it limits, the less of any added gain gets through.
    const shortfallLu = targetLufs - (measureLufs(limited) ?? targetLufs);
    if (shortfallLu < CLOSE_ENOUGH_LU) return limited;
    makeUpDb = Math.min(MAX_MAKE_UP_DB, makeUpDb + shortfallLu * (1 + makeUpDb / 4));
  }
}

function amplify(audio: Audio, gain: number): Audio {
  return { sampleRateHz: audio.sampleRateHz, channels: audio.channels.map((channel) => scaled(channel, gain)) };
}

function scaled(channel: Float32Array, gain: number): Float32Array {
  const result = new Float32Array(channel.length);
  for (let frame = 0; frame < channel.length; frame++) result[frame] = (channel[frame] as number) * gain;
  return result;
}

/** Adds the K-weighted energy of each step of `channel` to `energies`. */
function addWeightedEnergy(channel: Float32Array, sampleRateHz: number, stepFrames: number, energies: number[]): void {
  const { b0, b1, b2, a1, a2 } = shelf(sampleRateHz);
  const { a1: c1, a2: c2 } = poles(38.13547087602444, 0.5003270373238773, sampleRateHz);
  // Keeps the filters' state from decaying, in silence, to numbers so small that the processor slows down.
  const bias = 1e-20;
  let shelf1 = 0;
  let shelf2 = 0;
  let highPass1 = 0;
  let highPass2 = 0;
  for (let step = 0; step < energies.length; step++) {
    const end = Math.min(channel.length, (step + 1) * stepFrames);
    let energy = 0;
    for (let frame = step * stepFrames; frame < end; frame++) {
      const input = (channel[frame] as number) + bias;
      const shelved = b0 * input + shelf1;
      shelf1 = b1 * input + shelf2 - a1 * shelved;
      shelf2 = b2 * input - a2 * shelved;
      const output = shelved + highPass1;
      highPass1 = highPass2 - 2 * shelved - c1 * output;
      highPass2 = shelved - c2 * output;
      energy += output * output;
    }
    energies[step] = (energies[step] as number) + energy;
  }
}

/** The standard gives coefficients for 48 kHz only. The constants here are the analogue filters behind them. */
function shelf(sampleRateHz: number): Record<"b0" | "b1" | "b2" | "a1" | "a2", number> {
  const [cornerHz, q] = [1681.974450955533, 0.7071752369554196];
  // At a rate too low to hold the shelf's corner, there is nothing for it to lift.
  if (sampleRateHz < cornerHz * 2.2) return { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };
  const high = gainOfDb(3.999843853973347);
  const middle = high ** 0.4996667741545416;
  const { k, a0, a1, a2 } = poles(cornerHz, q, sampleRateHz);
  const [b0, b1, b2] = [high + (middle * k) / q + k * k, 2 * (k * k - high), high - (middle * k) / q + k * k];
  return { b0: b0 / a0, b1: b1 / a0, b2: b2 / a0, a1, a2 };
}

function poles(cornerHz: number, q: number, sampleRateHz: number): Record<"k" | "a0" | "a1" | "a2", number> {
  const k = Math.tan((Math.PI * cornerHz) / sampleRateHz);
  const a0 = 1 + k / q + k * k;
  return { k, a0, a1: (2 * (k * k - 1)) / a0, a2: (1 - k / q + k * k) / a0 };
}
