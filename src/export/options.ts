import type { Problem } from "../errors.js";

export type ClipFormat = "wav" | "mp3" | "flac" | "ogg";
export type CaptionFormat = "srt" | "vtt";

/** Each beats the setting of the same name in `narrate.toml`. */
export interface Overrides {
  provider?: string;
  voice?: string;
  language?: string;
  speed?: number;
  format?: ClipFormat;
  captions?: CaptionFormat[];
  timings?: boolean;
}

export interface ExportProgress {
  /** Of the takes that are not in the cache. */
  takesDone: number;
  takesTotal: number;
  cuesDone: number;
  cuesTotal: number;
}

export interface ExportOptions extends Overrides {
  /** The show folder. By default, the current one. */
  showDir?: string;
  /** Export only these cues, each by name, number or part of its name, and keep the others as they are. */
  cues?: readonly string[];
  /** How many sentences each provider speaks at once. */
  jobs?: number;
  /** Aborting leaves the previous show in place and keeps the takes that are finished. */
  signal?: AbortSignal;
  onProgress?(progress: ExportProgress): void;
  onWarning?(warning: Problem): void;
}

/** What an export costs. Identical sentences count once. */
export interface Usage {
  takes: { new: number; reused: number };
  /** Sent to providers, retries included. */
  characters: number;
  charactersByProvider: Record<string, number>;
}

export interface ExportResult extends Usage {
  /** The cues that were exported, in order. `file` is in `rendered/`; `written` is false where it was up to date. */
  cues: { name: string; file: string; seconds: number; written: boolean }[];
  /** The running time of those cues. */
  seconds: number;
  /** Files of deleted cues and of formats no longer wanted. */
  removedFiles: string[];
}
