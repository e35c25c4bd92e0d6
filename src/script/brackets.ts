import { hasSomethingToSay, isUnspaced } from "./characters.js";
import { withoutDirectionMarks } from "./invisible.js";
import type { Phrase } from "./phrases.js";
import { excerpt, type Report } from "./report.js";

/** A phrase's spoken text, and what was taken out of it. Offsets are into `text`, in order. */
export interface BarePhrase {
  text: string;
  brackets: { content: string; offset: number; line: number }[];
  lineStarts: { offset: number; line: number }[];
}

const MARKUP = /\\[[\]]|[[［]([^[\]［］]*)[\]］]|[[\]]/g;

export function takeOutBrackets({ lines }: Phrase, report: Report): BarePhrase {
  const source = lines.map(({ text }) => text).join("");
  const bare: BarePhrase = { text: "", brackets: [], lineStarts: [] };
  let last = "";
  let isAfterBracket = false;
  // A space is held back until the text after it is known, since `well [sighs], no` needs none.
  let hasSpace = false;
  const append = (part: string): void => {
    const words = part.trim();
    hasSpace ||= part.startsWith(" ");
    if (words === "") return;
    const needsSpace = isAfterBracket ? needsSpaceForBracket(last, words, hasSpace) : hasSpace;
    bare.text += needsSpace && last ? ` ${words}` : words;
    last = words.slice(-1);
    hasSpace = part.endsWith(" ");
    isAfterBracket = false;
  };

  let position = 0;
  let lineIndex = -1;
  let lineEnd = 0;
  /** Moves on to `end`, noting each line that starts on the way. */
  const advance = (end: number, isSpoken: boolean): void => {
    for (;;) {
      if (position === lineEnd && lineIndex + 1 < lines.length) {
        const { text = "", line = 0 } = lines[++lineIndex] ?? {};
        lineEnd += text.length;
        bare.lineStarts.push({ offset: bare.text.length, line });
      }
      if (position === end) return;
      const stop = Math.min(end, lineEnd);
      if (isSpoken) append(source.slice(position, stop));
      position = stop;
    }
  };

  let isEscapeOpen = false;
  for (const { 0: markup, 1: content, index } of source.matchAll(MARKUP)) {
    advance(index, true);
    const line = lines[lineIndex]?.line ?? 0;
    if (content !== undefined && hasSomethingToSay(content)) {
      bare.brackets.push({ content: withoutDirectionMarks(content).trim(), offset: bare.text.length, line });
      isAfterBracket = true;
    } else if (markup === "[") {
      const message = `The bracket in "${excerpt(source.slice(index, index + 41))}" is never closed.`;
      report.fail(line, { message, remedy: "Add the ], or write \\[ for a bracket that is part of the text." });
    } else if (content?.trim() === "") {
      isAfterBracket = true;
    } else {
      if (markup === "]" && !isEscapeOpen) {
        report.warn(line, {
          message: "A ] here closes nothing, so what is before it is spoken.",
          remedy: "Add the [.",
        });
      }
      isEscapeOpen = markup === "\\[";
      // An escaped bracket, or the `[…]` that marks an omission.
      append(markup.replace(/^\\/, ""));
    }
    advance(index + markup.length, false);
  }
  advance(source.length, true);
  return bare;
}

function needsSpaceForBracket(last: string, next: string, hasSpace: boolean): boolean {
  if (/^[.,;:!?)”](?![\w.])|^"( |$)/.test(next) || /[“‘„(¿¡]/.test(last)) return false;
  const first = next.charAt(0);
  return hasSpace || (hasSomethingToSay(first) && !isUnspaced(first) && !isUnspaced(last) && !/["'«]/.test(last));
}
