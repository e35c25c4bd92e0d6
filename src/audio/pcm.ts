import { type Audio, type AudioFormat, frameCount, silence } from "./samples.js";

/** Plain samples, as a WAV file holds them. */
interface PcmFormat extends AudioFormat {
  encoding: string;
  bitsPerSample: number;
  isBigEndian?: boolean;
}

const FULL_SCALE = 32768;
// Float files may go over full scale, but a sample 60 dB over is damage.
const MAX_FLOAT_SAMPLE = 1000;

/** Interleaved 16-bit PCM, rounded and clamped. It undoes `fromPcm16` exactly. */
export function toPcm16(audio: Audio): Buffer {
  const stride = audio.channels.length;
  const pcm = new Int16Array(frameCount(audio) * stride);
  for (const [index, channel] of audio.channels.entries()) {
    for (let frame = 0; frame < channel.length; frame++) {
      const sample = Math.floor((channel[frame] as number) * FULL_SCALE + 0.5);
      pcm[frame * stride + index] = Math.min(FULL_SCALE - 1, Math.max(-FULL_SCALE, sample));
    }
  }
  return Buffer.from(pcm.buffer);
}

export function fromPcm16(bytes: Uint8Array, format: AudioFormat): Audio {
  return fromPcm(bytes, { ...format, encoding: "pcm", bitsPerSample: 16, isBigEndian: false });
}

/** Reads integers of 8 to 32 bits, or floats. NaN and infinities become silence, and a partial frame is dropped. */
export function fromPcm(bytes: Uint8Array, format: PcmFormat): Audio {
  const read = sampleReader(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), format);
  const sampleBytes = format.bitsPerSample / 8;
  const frameBytes = sampleBytes * format.channelCount;
  const audio = silence(format, Math.floor(bytes.length / frameBytes));
  for (const [index, channel] of audio.channels.entries()) {
    for (let frame = 0; frame < channel.length; frame++) {
      const sample = read(frame * frameBytes + index * sampleBytes);
      channel[frame] = Math.abs(sample) <= MAX_FLOAT_SAMPLE ? sample : 0;
    }
  }
  return audio;
}

function sampleReader(view: DataView, { encoding, bitsPerSample, isBigEndian }: PcmFormat): (offset: number) => number {
  const isLittleEndian = !isBigEndian;
  if (bitsPerSample === 64) return (offset) => view.getFloat64(offset, isLittleEndian);
  if (encoding === "float") return (offset) => view.getFloat32(offset, isLittleEndian);
  if (bitsPerSample === 32) return (offset) => view.getInt32(offset, isLittleEndian) / 2 ** 31;
  if (bitsPerSample === 16) return (offset) => view.getInt16(offset, isLittleEndian) / FULL_SCALE;
  if (bitsPerSample === 8) return (offset) => (view.getUint8(offset) - 128) / 128;
  // A 24-bit sample is read as its high 16 bits and its low 8.
  const [high, low] = isBigEndian ? [0, 2] : [1, 0];
  return (offset) => (view.getInt16(offset + high, isLittleEndian) * 256 + view.getUint8(offset + low)) / 2 ** 23;
}

export function joinPcm16(blocks: readonly Int16Array[]): Int16Array {
  const joined = new Int16Array(blocks.reduce((length, block) => length + block.length, 0));
  let offset = 0;
  for (const block of blocks) {
    joined.set(block, offset);
    offset += block.length;
  }
  return joined;
}
