import type { EngineEvent } from "@echogarden/espeak-ng-emscripten";
import type { TimedText } from "../provider.js";

/**
 * Times for the written words. The engine reports "42" as two words, which become one, and "in the" as one, which
 * stays one: no time is known for its second half.
 */
export function wordTimes(text: string, events: readonly EngineEvent[]): TimedText[] {
  const characters = [...text];
  const spans: { from: number; startMs: number; endMs?: number }[] = [];
  for (const { type, text_position, audio_position } of events) {
    const last = spans.at(-1);
    if (type === "end" && last) last.endMs ??= audio_position;
    if (type !== "word") continue;
    const at = Math.min(text_position - 1, characters.length - 1);
    const isIdeograph = /\p{sc=Han}/u.test(characters[at] ?? "");
    const from = isIdeograph ? at : characters.lastIndexOf(" ", at) + 1;
    if (last && from <= last.from) {
      last.endMs = undefined;
      continue;
    }
    if (last) last.endMs ??= audio_position;
    spans.push({ from, startMs: audio_position });
  }
  return spans.flatMap(({ from, startMs, endMs = startMs }, index) => {
    const written = characters.slice(from, spans[index + 1]?.from).join("");
    const word = written.replace(/^[\s"'(¿¡]+|[\s"'),.;:!?。、]+$/g, "");
    return word && endMs > startMs ? [{ text: word, startSeconds: startMs / 1000, endSeconds: endMs / 1000 }] : [];
  });
}
