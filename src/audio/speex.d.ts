declare module "@echogarden/speex-resampler-wasm/simd" {
  /** The parts of SpeexDSP's C interface that we call. Pointers are byte offsets into the heap. */
  export interface Speex {
    HEAPF32: Float32Array;
    HEAPU32: Uint32Array;
    _malloc(bytes: number): number;
    _free(pointer: number): void;
    _speex_resampler_init(channels: number, fromHz: number, toHz: number, quality: number, error: number): number;
    _speex_resampler_skip_zeros(state: number): number;
    _speex_resampler_get_input_latency(state: number): number;
    _speex_resampler_process_float(
      state: number,
      channel: number,
      input: number,
      inputFrames: number,
      output: number,
      outputFrames: number,
    ): number;
    _speex_resampler_destroy(state: number): void;
  }
  export default function loadSpeex(): Promise<Speex>;
}
