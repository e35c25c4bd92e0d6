import type { AudioFormat } from "../../audio/samples.js";
import type { Problem } from "../../errors.js";
import { formatDuration } from "../../text/format.js";
import type { PlannedCue, PlannedSentence } from "./planned.js";

const MAX_CLIP_HOURS = 24;
const MAX_CLIP_BYTES = 4_000_000_000;

/** Nobody speaks faster, so a clip that is too long at this pace is refused before it is paid for. */
export const FASTEST_CHARACTERS_PER_SECOND = 40;
export const USUAL_CHARACTERS_PER_SECOND = 15;

export function secondsOf(cue: PlannedCue, secondsOfSentence: (sentence: PlannedSentence) => number): number {
  let seconds = 0;
  for (const item of cue.items) {
    if (item.kind === "sentence") seconds += secondsOfSentence(item);
    else if (item.kind === "silence") seconds += item.seconds;
    else if (item.kind === "sound") seconds += item.sound.frames / item.sound.sampleRateHz;
  }
  return seconds;
}

export function findLengthFault(file: string, seconds: number, format: AudioFormat): Problem | undefined {
  const secondsThatFit = MAX_CLIP_BYTES / (2 * format.channelCount * format.sampleRateHz);
  const limitSeconds = Math.min(MAX_CLIP_HOURS * 3600, secondsThatFit);
  if (seconds <= limitSeconds) return undefined;
  return {
    file,
    message: `This clip would last at least ${formatDuration(seconds)}, and the limit is ${formatDuration(limitSeconds)}.`,
    remedy: "Split it into several cues, or shorten its pauses.",
  };
}
