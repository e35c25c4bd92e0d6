import type { AudioFormat } from "../../audio/samples.js";
import type { Problem } from "../../errors.js";
import { type PlannedCue, type PlannedSentence, sentencesOf } from "../plan/planned.js";
import type { RecordedCue, RecordedItem } from "../render/recipe.js";
import { warnOfDoubt } from "./judge.js";
import type { Studio } from "./studio.js";

/**
 * Starts every take, and returns a promise for each cue, of undefined where a take failed. Each voice's first
 * sentence goes ahead and is waited for, so that `onTake` has by then seen the formats that the show will mix.
 */
export async function recordCues(
  studio: Studio,
  cues: readonly PlannedCue[],
  warn: (warning: Problem) => void,
  onTake: (format: AudioFormat) => void,
): Promise<Promise<RecordedCue | undefined>[]> {
  async function record(cue: PlannedCue, sentence: PlannedSentence): Promise<RecordedItem | undefined> {
    const recorded = await studio.record(sentence);
    for (const { facts, utterance } of recorded?.takes ?? []) {
      onTake(facts);
      warnOfDoubt(facts.spokenSeconds, utterance, cue, sentence.line, warn);
    }
    return recorded && { ...sentence, ...recorded };
  }

  const voices = new Set<string>();
  const ahead = new Map<PlannedSentence, Promise<RecordedItem | undefined>>();
  for (const cue of cues) {
    for (const sentence of sentencesOf(cue)) {
      if (voices.size < voices.add(sentence.narrator.label).size) ahead.set(sentence, record(cue, sentence));
    }
  }
  const recordings = cues.map(async (cue) => {
    const items = await Promise.all(
      cue.items.map((item) => (item.kind === "sentence" ? (ahead.get(item) ?? record(cue, item)) : item)),
    );
    return items.every((item) => item !== undefined) ? { ...cue, items } : undefined;
  });
  await Promise.all(ahead.values());
  return recordings;
}
