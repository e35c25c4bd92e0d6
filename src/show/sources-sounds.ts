import { readdirSync, statSync } from "node:fs";
import { isAbsolute, join, posix, relative } from "node:path";
import { NarrateError } from "../errors.js";
import { isAudioFileName } from "../text/script-rules.js";
import { suggest } from "../text/suggest.js";
import { NARRATION_DIR } from "./paths.js";
import { foldFileName, stemOf } from "./sources-names.js";

const SOUND_DIRS = ["sounds", ".", NARRATION_DIR];

/**
 * The file that `[sound]` or `[bed]` names, from the show folder. Letter case and the form of accents do not count, so
 * a show written on one system exports on another. The caller adds the script's file and line to an error.
 */
export function resolveSound(showDir: string, written: string): string {
  const wanted = written.replaceAll("\\", "/");
  const paths = isAbsolute(wanted) ? [relative(showDir, wanted)] : SOUND_DIRS.map((dir) => posix.join(dir, wanted));
  for (const path of paths) {
    const found = isFile(join(showDir, path)) ? path : findLoosely(showDir, path);
    if (found) return found;
  }
  const nearby = paths.flatMap((path) => namesIn(join(showDir, posix.dirname(path)))).filter(isAudioFileName);
  const name = posix.basename(wanted);
  const near =
    nearby.find((other) => foldFileName(stemOf(other)) === foldFileName(stemOf(name))) ?? suggest(name, nearby);
  throw new NarrateError({
    message: `There is no sound file "${written}".`,
    remedy: near ? `Did you mean ${near}?` : "Put it in the show's sounds/ folder.",
  });
}

function findLoosely(showDir: string, path: string): string | undefined {
  let found = ".";
  for (const part of path.split("/")) {
    const names = part === ".." ? [part] : namesIn(join(showDir, found));
    const matches = names.includes(part) ? [part] : names.filter((name) => foldFileName(name) === foldFileName(part));
    if (matches.length !== 1) return undefined;
    found = posix.join(found, ...matches);
  }
  return isFile(join(showDir, found)) ? found : undefined;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function namesIn(dir: string): string[] {
  try {
    return readdirSync(dir);
  } catch {
    return [];
  }
}
