import { gainOfDb } from "./samples.js";

/** Adds the K-weighted energy of each step of `channel` to `energies`. */
export function addWeightedEnergy(
  channel: Float32Array,
  sampleRateHz: number,
  stepFrames: number,
  energies: number[],
): void {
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

/** BS.1770 gives coefficients for 48 kHz only. The constants here are the analogue filters behind them. */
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
