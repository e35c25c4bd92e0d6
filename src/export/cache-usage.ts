import { NarrateError } from "../errors.js";
import { MANIFEST_FILE, RENDERED_DIR } from "../show/paths.js";
import { listSources } from "../show/sources.js";
import { parseTakeId } from "./cache/take-key.js";
import { exportedFlags } from "./plan/flags.js";
import { planCues } from "./plan/plan-cues.js";
import { sentencesOf } from "./plan/planned.js";
import { type BenchOptions, changeShow, readShow, type Workbench } from "./workbench.js";

export interface Tally {
  takes: number;
  bytes: number;
}

/** `used` and `unused` are null while the show has errors, since nobody can then tell. */
type CacheUsage = Tally & { used: Tally | null; unused: Tally | null };

export function measureCache(options: BenchOptions): Promise<CacheUsage> {
  return readShow(options, async (bench) => {
    const ids = bench.store.list().map(({ id }) => id);
    try {
      const { used, unused } = await sortTakes(bench);
      return { ...tally(bench, ids), used: tally(bench, used), unused: tally(bench, unused) };
    } catch (error) {
      if (!(error instanceof NarrateError) || ids.length === 0) throw error;
      error.problems.forEach(bench.warn);
      return { ...tally(bench, ids), used: null, unused: null };
    }
  });
}

export function pruneCache(options: BenchOptions & { dryRun?: boolean }): Promise<{ removed: Tally; kept: Tally }> {
  async function prune(bench: Workbench): Promise<{ removed: Tally; kept: Tally }> {
    const { used, unused } = await sortTakes(bench).catch((error) => {
      if (!(error instanceof NarrateError)) throw error;
      throw new NarrateError([...error.problems, { message: "Nothing was pruned.", remedy: "Mend the above first." }]);
    });
    const result = { removed: tally(bench, unused), kept: tally(bench, used) };
    if (options.dryRun) return result;
    for (const id of unused) bench.store.remove(id);
    bench.store.removeDrafts();
    return result;
  }
  return options.dryRun ? readShow(options, prune) : changeShow(options, prune);
}

function tally({ store }: Workbench, ids: readonly string[]): Tally {
  return { takes: ids.length, bytes: ids.reduce((sum, id) => sum + store.bytesOf(id), 0) };
}

/** Every take of a sentence counts as used, so that `retake --take` can always go back. */
async function sortTakes(bench: Workbench): Promise<{ used: string[]; unused: string[] }> {
  const keys = await keysInUse({ ...bench, warn: () => {} });
  const takes = bench.store.list();
  const ids = (isUsed: boolean): string[] => takes.filter(({ key }) => keys.has(key) === isUsed).map(({ id }) => id);
  return { used: ids(true), unused: ids(false) };
}

/** Those of the rendered show, and those of the scripts both with no flags and with any the show was exported with. */
async function keysInUse(bench: Workbench): Promise<Set<string | undefined>> {
  const { sources, errors } = listSources(bench.showDir);
  if (bench.isManifestLost) {
    const file = `${RENDERED_DIR}/${MANIFEST_FILE}`;
    errors.push({ file, message: "The manifest is damaged or missing.", remedy: "Run `narrate export`." });
  }
  const exported = bench.previous?.cues ?? [];
  const takeIds = exported.flatMap((cue) => cue.sentences.flatMap((sentence) => sentence.takeIds ?? []));
  const keys = new Set(takeIds.map((id) => parseTakeId(id)?.key));
  const flagsOf = new Map(
    sources.map((source) => [source, JSON.stringify(exportedFlags(bench.previous, source.name))]),
  );
  for (const flags of new Set(["{}", ...flagsOf.values()])) {
    // A script that needs its flags, such as --language, to be right has no errors worth the name without them.
    const own = await planCues(
      bench,
      sources.filter((source) => flagsOf.get(source) === flags),
      JSON.parse(flags),
    );
    const others = await planCues(
      bench,
      sources.filter((source) => flagsOf.get(source) !== flags),
      JSON.parse(flags),
    );
    for (const error of own.errors) errors.push(error);
    for (const sentence of [...own.cues, ...others.cues].flatMap(sentencesOf)) {
      const standIn = (await own.understudy?.(sentence).catch(() => undefined)) ?? [];
      for (const { key } of [...sentence.utterances, ...standIn]) keys.add(key);
    }
  }
  if (errors.length > 0) throw new NarrateError(errors);
  return keys;
}
