import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type fluentFfmpeg from "fluent-ffmpeg";
import { NarrateError } from "../errors.js";
import { findFfmpeg } from "./find-ffmpeg.js";

export type FileFormat = "wav" | "mp3" | "flac" | "ogg";

const ENCODER_OPTIONS: Record<FileFormat, string[]> = {
  wav: ["-c:a pcm_s16le", "-rf64 auto"],
  flac: ["-c:a flac"],
  mp3: ["-c:a libmp3lame", "-q:a 2"],
  ogg: ["-c:a libvorbis", "-q:a 6"],
};

// ffmpeg goes by a file's content, and playlists (hls, concat, dash…) would have it open other files and URLs.
const SELF_CONTAINED_FORMATS =
  "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dts,eac3,flac,flv,ircam,matroska,mov,mp3,mpc,mpc8,mpeg,mpegts,nistsphere,ogg,sox,tta,voc,w64,wav,wv";
const INPUT_OPTIONS = [
  "-nostdin",
  "-v error",
  "-protocol_whitelist file",
  `-format_whitelist ${SELF_CONTAINED_FORMATS}`,
];
// No version string, tag or random serial number: the same sound gives the same bytes.
const OUTPUT_OPTIONS = [
  "-map 0:a:0",
  "-map_metadata -1",
  "-map_chapters -1",
  "-fflags +bitexact",
  "-flags:a +bitexact",
];

/** Rewrites any audio file in `format` (16-bit for WAV), whatever `toPath` ends in. */
export async function transcodeFile(fromPath: string, toPath: string, format: FileFormat): Promise<void> {
  await run(fromPath, toPath, [...ENCODER_OPTIONS[format], `-f ${format}`]);
}

export async function transcodeToFloatWav(bytes: Uint8Array): Promise<Buffer> {
  // Files, not pipes: MP4 cannot be read, nor MP3's true length known, without seeking.
  const folder = await mkdtemp(join(tmpdir(), "narrate-"));
  try {
    const [fromPath, toPath] = [join(folder, "from"), join(folder, "to")];
    await writeFile(fromPath, bytes);
    await run(fromPath, toPath, ["-c:a pcm_f32le", "-f wav"]);
    return await readFile(toPath);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

let loading: Promise<typeof fluentFfmpeg> | undefined;

async function load(): Promise<typeof fluentFfmpeg> {
  const path = findFfmpeg();
  const { default: ffmpeg } = await import("fluent-ffmpeg");
  ffmpeg.setFfmpegPath(path);
  // It asks these before each command until it has the answers, so commands started together would all ask.
  await Promise.all([
    new Promise((done) => ffmpeg.getAvailableFormats(done)),
    new Promise((done) => ffmpeg.getAvailableEncoders(done)),
  ]);
  return ffmpeg;
}

async function run(fromPath: string, toPath: string, options: string[]): Promise<void> {
  loading ??= load();
  const ffmpeg = await loading;
  await new Promise<void>((done, fail) => {
    // An absolute path cannot be taken for an option or a protocol.
    ffmpeg(resolve(fromPath))
      .inputOptions(INPUT_OPTIONS)
      .outputOptions([...OUTPUT_OPTIONS, ...options])
      .on("end", () => done())
      .on("error", (error, _stdout, stderr) => fail(explain(error, stderr ?? "")))
      .save(resolve(toPath));
  });
}

function explain(cause: Error, stderr: string): NarrateError {
  const lastLine = stderr.trim().split("\n").at(-1) || cause.message;
  return new NarrateError(
    { message: `ffmpeg cannot convert this audio (${lastLine.split(": ").at(-1)}).`, remedy: "Save it again as WAV." },
    { cause },
  );
}
