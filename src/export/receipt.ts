import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Problem } from "../errors.js";
import { STATE_DIR } from "../show/paths.js";
import type { ExportOptions, ExportResult } from "./options.js";
import { areSame, stampInputs, stampOf } from "./stamps.js";

const RECEIPT_FILE = `${STATE_DIR}/memo-1/receipt`;

/**
 * What the last export looked at and made. While all of it is untouched, the same export has nothing to do, and that
 * can be told without loading a parser, a schema or a provider, which would take three times as long as the rest.
 */
interface Receipt {
  /** From `stampInputs`. */
  inputs: [file: string, stamp: string][];
  /** Sounds, takes and all that is in rendered/. */
  others: [file: string, stamp: string][];
  /** What an export with nothing to do would say. */
  warnings: Problem[];
  result: ExportResult;
}

/** Another build of narrate, or of Node, may read the same files differently. */
function requestOf({ cues, provider, voice, language, speed, format, captions, timings }: ExportOptions): string {
  const build = [stampOf(fileURLToPath(import.meta.url)), process.version];
  return JSON.stringify([build, cues ?? [], provider, voice, language, speed, format, captions, timings]);
}

export function readValidReceipt(showDir: string, options: ExportOptions): Receipt | undefined {
  try {
    const receipt: Receipt & { request: string } = JSON.parse(readFileSync(join(showDir, RECEIPT_FILE), "utf8"));
    const isValid =
      receipt.request === requestOf(options) &&
      areSame(new Map(receipt.inputs), stampInputs(showDir)) &&
      receipt.others.every(([file, stamp]) => stampOf(`${showDir}/${file}`) === stamp) &&
      receipt.warnings.every(({ message }) => message) &&
      receipt.result.cues.length > 0;
    return isValid ? receipt : undefined;
  } catch {
    return undefined;
  }
}

export function saveReceipt(showDir: string, options: ExportOptions, receipt: Receipt | undefined): void {
  const path = join(showDir, RECEIPT_FILE);
  try {
    if (receipt) writeFileSync(path, JSON.stringify({ request: requestOf(options), ...receipt }));
    else rmSync(path, { force: true });
  } catch {
    // Without it the next export only takes longer.
  }
}
