import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Problem, problemsOf } from "../errors.js";
import { NARRATION_DIR, SETTINGS_FILE } from "../show/paths.js";
import { isAudioFileName } from "../show/sources.js";
import { kindOfName } from "../show/sources-names.js";
import { exportOnce } from "./export-show.js";
import { stampOf } from "./file-memo.js";
import type { ExportOptions, ExportResult } from "./options.js";
import { ProviderPool } from "./plan/provider-pool.js";

const [POLL_MS, SETTLE_MS] = [100, 40];
// A huge show, or one on a network disk, is looked at less often.
const REST_PER_LOOK = 50;

type Snapshot = Map<string, string | undefined>;

export interface WatchOptions extends ExportOptions {
  showDir: string;
  signal: AbortSignal;
  onResult(result: ExportResult): void;
  onErrors(problems: readonly Problem[]): void;
}

/**
 * Exports, and again after each change, until aborted. It compares stamps rather than listen for events, which are
 * lost with saves by rename, replaced folders, links and network disks.
 */
export async function watchShow(options: WatchOptions): Promise<void> {
  const { showDir, signal } = options;
  const pool = new ProviderPool();
  try {
    for (;;) {
      // Stamped before they are read, so that a save during the export counts as a change.
      const inputs: Snapshot = new Map();
      const before = snapshotOf(showDir, []);
      const onInput = (file: string): void => {
        if (!inputs.has(file)) inputs.set(file, quietStampOf(resolve(showDir, file)));
      };
      try {
        options.onResult(await exportOnce({ ...options, pool, onInput }));
      } catch (error) {
        signal.throwIfAborted();
        options.onErrors(problemsOf(error));
      }
      await waitForChange(new Map([...inputs, ...before]), () => snapshotOf(showDir, inputs.keys()), signal);
    }
  } finally {
    await pool.close();
  }
}

/** Returns once something has changed and then held still, since editors save in several steps. */
async function waitForChange(known: Snapshot, look: () => Snapshot, signal: AbortSignal): Promise<void> {
  for (let [last, hasChanged] = [known, false]; ; ) {
    const startMs = performance.now();
    const now = look();
    const isSame = now.size === last.size && [...now].every(([file, stamp]) => last.get(file) === stamp);
    if (isSame && hasChanged) return;
    [last, hasChanged] = [now, hasChanged || !isSame];
    const restMs = Math.min(2000, Math.max(POLL_MS, REST_PER_LOOK * (performance.now() - startMs)));
    await sleep(hasChanged ? SETTLE_MS : restMs, undefined, { signal });
  }
}

function snapshotOf(showDir: string, inputs: Iterable<string>): Snapshot {
  const filesIn = (dir: string, isWanted: (name: string) => boolean, recursive = false): string[] => {
    try {
      return readdirSync(join(showDir, dir), { recursive, encoding: "utf8" })
        .filter(isWanted)
        .map((name) => join(dir, name));
    } catch {
      return [];
    }
  };
  const files = [
    SETTINGS_FILE,
    ".env",
    ...filesIn(NARRATION_DIR, (name) => kindOfName(name) !== "clutter"),
    ...filesIn("sounds", isAudioFileName, true),
    ...filesIn(".", isAudioFileName),
    ...inputs,
  ];
  return new Map(files.map((file) => [file, quietStampOf(resolve(showDir, file))]));
}

/** Why a file cannot be read is for the export to tell. */
function quietStampOf(path: string): string | undefined {
  try {
    return stampOf(path);
  } catch {
    return undefined;
  }
}
