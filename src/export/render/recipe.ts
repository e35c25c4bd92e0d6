import type { AudioFormat } from "../../audio/samples.js";
import { checksumOf } from "../../show/checksum.js";
import type { Settings } from "../../show/settings.js";
import type { CaptionFormat, ClipFormat, Overrides } from "../options.js";
import type { PlannedCue, PlannedItem, PlannedSentence } from "../plan/planned.js";
import type { RecordedSentence } from "../synthesis/studio.js";

/** Raise it when a release renders the same takes differently, so that every clip is rendered again. */
const RENDERER_VERSION = 1;

export type RecordedItem = Exclude<PlannedItem, PlannedSentence> | (PlannedSentence & RecordedSentence);

export interface RecordedCue extends PlannedCue {
  items: RecordedItem[];
}

export interface Outputs {
  format: ClipFormat;
  captions: CaptionFormat[];
  timings: boolean;
}

export function outputsOf(settings: Settings, flags: Overrides): Outputs {
  return {
    format: flags.format ?? settings.format,
    captions: [...new Set(flags.captions ?? settings.captions)].sort(),
    timings: flags.timings ?? settings.timings,
  };
}

export function recipeOf(cue: RecordedCue, format: AudioFormat, settings: Settings, outputs: Outputs): string {
  const items = cue.items.map((item) => {
    if (item.kind === "silence") return item.seconds;
    if (item.kind !== "sentence") return [item.kind, item.sound.checksum];
    return [item.text, item.line, item.speaker, item.fallback, item.takes.map(({ id, facts }) => id + facts.checksum)];
  });
  const sound = [format.sampleRateHz, format.channelCount, settings.loudness, settings.pauses.sentenceSeconds];
  return checksumOf(JSON.stringify([RENDERER_VERSION, sound, outputs, items]));
}
