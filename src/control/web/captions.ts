// What the audience may read. Pure.
import type { Rules } from "../../perform/machine/state.js";
import { sentenceIndexAt } from "../../perform/status.js";
import type { News } from "../remote/messages.js";

/** Time to finish reading; it also bridges the gap between two sentences. */
const LINGER_MS = 1500;
/** A status gives its position to the millisecond. */
const ROUNDING_SECONDS = 0.0005;

export interface Caption {
  /** The same for as long as one saying of one sentence lasts. */
  key: string;
  text: string;
  speaker: string | null;
  seconds: number;
  /** When it began, or would have if it had not been paused. */
  startedAtMs: number;
}

/** Only ever a sentence that has begun to sound. */
export function nextCaption(shown: Caption | undefined, news: News, rules: Rules): Caption | undefined {
  const { events, status, atMs } = news;
  const isCutOff = events.some((event) => event.event === "end" && event.reason !== "finished");
  const isPast = shown !== undefined && atMs > shown.startedAtMs + shown.seconds * 1000 + LINGER_MS;
  const isPaused = status.state === "paused";
  const lingering = isCutOff || isPast || isPaused ? undefined : shown;
  const cue = status.playing && !isPaused && rules.cues.find(({ name }) => name === status.playing?.cue);
  if (!cue || !status.playing) return lingering;

  const { positionSeconds } = status.playing;
  const index = sentenceIndexAt(cue, (positionSeconds + ROUNDING_SECONDS) * rules.sampleRateHz);
  const sentence = cue.sentences[index];
  if (!sentence || positionSeconds * rules.sampleRateHz >= sentence.endFrame) return lingering;
  const key = `${index} ${cue.name}`;
  const isSaidAnew = events.some(({ event }) => event === "start" || event === "resumed");
  if (lingering?.key === key && !isSaidAnew) return lingering;
  return {
    key,
    text: sentence.text,
    speaker: sentence.speaker ?? null,
    seconds: (sentence.endFrame - sentence.startFrame) / rules.sampleRateHz,
    startedAtMs: atMs - (positionSeconds - sentence.startFrame / rules.sampleRateHz) * 1000,
  };
}

/** All that a caption client is told: no cue names, and nothing of what comes next. */
export function publicCaption(caption: Caption | undefined, nowMs: number): object {
  if (!caption) return { text: null };
  const { text, speaker, seconds, startedAtMs } = caption;
  const elapsedSeconds = Math.max(0, Math.round(nowMs - startedAtMs)) / 1000;
  return { text, speaker, seconds: Math.round(seconds * 1000) / 1000, elapsedSeconds };
}
