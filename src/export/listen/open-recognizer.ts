import * as z from "zod/mini";
import { UsageError } from "../../errors.js";
import { RECOGNIZER_NAMES, RECOGNIZERS } from "../../providers/recognizers/index.js";
import type { Recognizer } from "../../providers/recognizers/recognizer.js";
import { readShowEnv } from "../../show/env.js";
import { readSettings, withSettingsLines } from "../../show/settings.js";
import { checkTable } from "../../text/check-table.js";
import { suggest } from "../../text/suggest.js";

const SHARED_SETTINGS = z.looseObject({
  recognizer: z.optional(z.enum(RECOGNIZER_NAMES)),
  tolerance: z.optional(z.number().check(z.gte(0), z.lt(1))),
});

/** The recognizer that `--recognizer` names, else `[listen]`, else PocketSphinx. */
export async function openRecognizer(showDir: string, flag?: string): Promise<Recognizer & { name: string }> {
  const flagged = RECOGNIZER_NAMES.find((name) => name === flag);
  if (flag !== undefined && !flagged) {
    const near = suggest(flag, RECOGNIZER_NAMES);
    const remedy = near ? `Did you mean ${near}?` : `Use one of ${RECOGNIZER_NAMES.join(", ")}.`;
    throw new UsageError({ message: `There is no recognizer "${flag}".`, remedy });
  }
  const { settings } = readSettings(showDir);
  try {
    const { recognizer: written, ...table } = checkTable(SHARED_SETTINGS, settings.listen, ["listen"]);
    const inFile = written ?? ("run" in table ? "command" : undefined);
    const name = flagged ?? inFile ?? "pocketsphinx";
    // The table is for the recognizer it names: one service's key must not go to the base_url of another.
    const { tolerance, ...own } = (inFile ?? name) === name ? table : { tolerance: undefined };
    const { createRecognizer } = await RECOGNIZERS[name]();
    const recognizer = createRecognizer({ settings: own, env: readShowEnv(showDir), showDir });
    return { ...recognizer, name, tolerance: tolerance ?? recognizer.tolerance };
  } catch (error) {
    throw withSettingsLines(error, settings);
  }
}
