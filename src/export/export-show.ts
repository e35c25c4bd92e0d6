import { DamagedTakeError } from "./cache/take-store.js";
import type { ExportOptions, ExportResult } from "./options.js";
import { planExport } from "./plan/plan-export.js";
import { produce } from "./produce.js";
import { type BenchOptions, changeShow } from "./workbench.js";

/**
 * Turns a show's `narration/` into clips in `rendered/`, doing only what has changed. It prints nothing, and on any
 * failure it leaves the previous show in place and throws a `NarrateError` that lists every problem found.
 */
export function exportShow(options: ExportOptions = {}): Promise<ExportResult> {
  return exportOnce(options);
}

export async function exportOnce(options: ExportOptions & BenchOptions): Promise<ExportResult> {
  const attempt = (): Promise<ExportResult> =>
    changeShow(options, async (bench) => produce(bench, await planExport(bench, options.cues ?? [], options)));
  // A take that rotted under an unchanged stamp is found only when it is read, and is then known to need making.
  return attempt().catch((error) => (error instanceof DamagedTakeError ? attempt() : Promise.reject(error)));
}
