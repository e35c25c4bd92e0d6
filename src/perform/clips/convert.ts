// Clips that are not 16-bit WAV in the show's format are decoded before the show, into temporary files.
import { mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createConformer } from "../../audio/conform.js";
import { transcodeFile } from "../../audio/ffmpeg.js";
import { fromPcm, toPcm16 } from "../../audio/pcm.js";
import type { AudioFormat } from "../../audio/samples.js";
import { type WavLayout, wavHeader } from "../../audio/wav-header.js";
import { HeldFile } from "./held-file.js";

const BLOCK_FRAMES = 65_536;

/** The file loses its name at once, so that nothing is left behind however the show ends. */
async function holdTemporary(write: (path: string) => Promise<void>): Promise<HeldFile> {
  const folder = await mkdtemp(join(tmpdir(), "narrate-"));
  try {
    const path = join(folder, "clip.wav");
    await write(path);
    return new HeldFile(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function decodeToWav(path: string): Promise<HeldFile> {
  return holdTemporary((wavPath) => transcodeFile(path, wavPath, "wav"));
}

export function conformWav(file: HeldFile, layout: WavLayout, format: AudioFormat): Promise<HeldFile> {
  return holdTemporary(async (path) => {
    const conformer = await createConformer(layout, format);
    const blockBytes = (BLOCK_FRAMES * layout.channelCount * layout.bitsPerSample) / 8;
    const wav = await open(path, "w");
    try {
      let dataBytes = 0;
      await wav.writeFile(wavHeader(format, 0));
      for (let offset = 0; offset < layout.dataBytes; offset += blockBytes) {
        const block = file.readNow(layout.dataOffset + offset, Math.min(blockBytes, layout.dataBytes - offset));
        const pcm = toPcm16(conformer.convert(fromPcm(block, layout), offset + blockBytes >= layout.dataBytes));
        await wav.writeFile(pcm);
        dataBytes += pcm.length;
      }
      await wav.write(wavHeader(format, dataBytes), 0, undefined, 0);
    } finally {
      await wav.close();
    }
  });
}
