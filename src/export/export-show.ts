import { resolve } from "node:path";
import type { ExportOptions, ExportResult } from "./options.js";
import { readValidReceipt } from "./receipt.js";

/**
 * Turns a show's `narration/` into clips in `rendered/`, doing only what has changed. It prints nothing, and on any
 * failure it leaves the previous show in place and throws a `NarrateError` that lists every problem found.
 */
export async function exportShow(options: ExportOptions = {}): Promise<ExportResult> {
  options.signal?.throwIfAborted();
  const receipt = readValidReceipt(resolve(options.showDir ?? "."), options);
  if (!receipt) return (await import("./run-export.js")).runExport(options);
  for (const warning of receipt.warnings) options.onWarning?.(warning);
  return receipt.result;
}
