import type { AudioFormat } from "../../audio/samples.js";
import type { Output, OutputStream } from "./output.js";

/** Plays into nothing, and keeps time by the system clock. */
export function openNull(format: AudioFormat): Output {
  return {
    name: "null",
    device: "no sound",
    firstStream: openNullStream(format),
    openStream: async () => openNullStream(format),
  };
}

function openNullStream({ sampleRateHz, channelCount }: AudioFormat): OutputStream {
  let start = { frame: 0, atMs: 0 };
  let endFrame = 0;
  const heardFrame = (nowMs: number): number =>
    Math.min(endFrame, start.frame + Math.floor(((nowMs - start.atMs) * sampleRateHz) / 1000));
  return {
    heardFrame,
    replaceableFrame: (nowMs) => heardFrame(nowMs) + 1,
    write(samples, atFrame, nowMs) {
      if (heardFrame(nowMs) === endFrame) start = { frame: atFrame, atMs: nowMs };
      endFrame = atFrame + samples.length / channelCount;
    },
    rest(atFrame) {
      endFrame = atFrame;
    },
    close: async () => {},
  };
}
