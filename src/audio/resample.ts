import type { Speex } from "@echogarden/speex-resampler-wasm/simd";
import { type Audio, type AudioFormat, type BlockConverter, frameCount, silence } from "./samples.js";

// Of Speex's 0 to 10, the first to reject aliases by 100 dB, which is below the noise of 16 bits.
const QUALITY = 5;
const SLICE_FRAMES = 8192;

let loading: Promise<Speex> | undefined;

/** The length of a sound after a change of rate. */
function resampledFrames(frames: number, fromHz: number, toHz: number): number {
  return Math.round((frames * toHz) / fromHz);
}

function loadSpeex(): Promise<Speex> {
  loading ??= import("@echogarden/speex-resampler-wasm/simd").then((module) => module.default());
  return loading;
}

/** A resampler that adds no delay and yields exactly `resampledFrames`. Its last block frees its memory. */
export async function createResampler(from: AudioFormat, toHz: number): Promise<BlockConverter> {
  return startResampler(await loadSpeex(), from, toHz);
}

/** Gives a function that resamples a whole sound at once, as if silence lay before and after it. */
export async function loadWholeResampler(toHz: number): Promise<(audio: Audio) => Audio> {
  const speex = await loadSpeex();
  return (audio) => {
    const from = { sampleRateHz: audio.sampleRateHz, channelCount: audio.channels.length };
    return startResampler(speex, from, toHz).convert(audio, true);
  };
}

function startResampler(speex: Speex, from: AudioFormat, toHz: number): BlockConverter {
  const state = speex._speex_resampler_init(from.channelCount, from.sampleRateHz, toHz, QUALITY, 0);
  if (state === 0) throw new Error(`Cannot resample from ${from.sampleRateHz} Hz to ${toHz} Hz.`);
  speex._speex_resampler_skip_zeros(state);
  const flush = new Float32Array(speex._speex_resampler_get_input_latency(state) + 1);
  let [framesIn, framesOut] = [0, 0];
  return {
    convert(block, isLast) {
      framesIn += frameCount(block);
      const room = resampledFrames(framesIn, from.sampleRateHz, toHz) - framesOut;
      const channels = silence({ ...from, sampleRateHz: toHz }, room).channels.map((output, index) => {
        const written = resampleChannel(speex, state, index, block.channels[index] as Float32Array, output);
        if (isLast) resampleChannel(speex, state, index, flush, output.subarray(written));
        return isLast ? output : output.subarray(0, written);
      });
      if (isLast) speex._speex_resampler_destroy(state);
      framesOut += channels[0]?.length ?? 0;
      return { sampleRateHz: toHz, channels };
    },
  };
}

/** Feeds one channel through in slices, since the module's heap never shrinks. Returns the frames written. */
function resampleChannel(
  speex: Speex,
  state: number,
  channel: number,
  input: Float32Array,
  output: Float32Array,
): number {
  const counts = speex._malloc(8 + SLICE_FRAMES * 8);
  const [source, target] = [counts + 8, counts + 8 + SLICE_FRAMES * 4];
  let [read, written] = [0, 0];
  while (read < input.length) {
    const slice = input.subarray(read, read + SLICE_FRAMES);
    speex.HEAPF32.set(slice, source / 4);
    speex.HEAPU32.set([slice.length, SLICE_FRAMES], counts / 4);
    speex._speex_resampler_process_float(state, channel, source, counts, target, counts + 4);
    const kept = Math.min(speex.HEAPU32[counts / 4 + 1] as number, output.length - written);
    output.set(speex.HEAPF32.subarray(target / 4, target / 4 + kept), written);
    read += speex.HEAPU32[counts / 4] as number;
    written += kept;
  }
  speex._free(counts);
  return written;
}
