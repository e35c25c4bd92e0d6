import { createHash } from "node:crypto";
import { accessSync, constants, lstatSync, mkdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { NarrateError } from "../errors.js";
import { STATE_DIR } from "../show/paths.js";

// Not $TMPDIR: a hotkey daemon must find the same folder, and a socket's path must be short.
const userDir = (): string => `/tmp/narrate-${process.getuid?.() ?? 0}`;

/** A path of this user's for this show, outside the show's folder, which may be read-only or on a FAT stick. */
export function privatePath(showDir: string, suffix: string): string {
  const dir = userDir();
  mkdirSync(dir, { mode: 0o700, recursive: true });
  const stats = lstatSync(dir);
  if (!stats.isDirectory() || stats.uid !== process.getuid?.() || (stats.mode & 0o077) !== 0) {
    throw new NarrateError({ file: dir, message: "This folder is not yours alone.", remedy: "Remove it." });
  }
  return join(dir, `${createHash("sha256").update(realpathSync(showDir)).digest("hex").slice(0, 24)}${suffix}`);
}

/** Where the journal and the log go: the show's own `.narrate/`, or a temporary folder if that is read-only. */
export function findRecordsDir(showDir: string): string {
  const own = join(showDir, STATE_DIR);
  for (const choose of [() => own, () => privatePath(showDir, "")]) {
    try {
      mkdirSync(choose(), { recursive: true });
      accessSync(choose(), constants.W_OK);
      return choose();
    } catch {
      // Try the next.
    }
  }
  return own;
}
