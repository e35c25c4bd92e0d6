import { accessSync, constants, statSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, isAbsolute, join } from "node:path";
import { NarrateError } from "../errors.js";

/** The ffmpeg on PATH, else the one that npm installed. */
export function findFfmpeg(): string {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(isAbsolute);
  const path = folders.map((folder) => join(folder, "ffmpeg")).find(isProgram) ?? packagedFfmpeg();
  if (path !== undefined && isProgram(path)) return path;
  throw new NarrateError({
    message: "Audio other than WAV needs ffmpeg, which is not installed.",
    remedy: "Install it (`apt install ffmpeg` or `brew install ffmpeg`), or use WAV.",
  });
}

function packagedFfmpeg(): string | undefined {
  try {
    return createRequire(import.meta.url)("@ffmpeg-installer/ffmpeg").path;
  } catch {
    // The package is optional, and throws on a platform it has no program for.
    return undefined;
  }
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
