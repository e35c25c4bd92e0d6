import { hasSomethingToSay, isLower, isWordCharacter } from "./characters.js";
import { withoutDirectionMarks } from "./invisible.js";
import { markAsides } from "./sentence-asides.js";
import { findListMarkers } from "./sentence-lists.js";
import { endsSentence, PLAIN_STOPS } from "./sentence-stops.js";
import { vocabularyOf } from "./sentence-words.js";

/** No rule looks further than this from a stop, which keeps the time linear. */
const CONTEXT_CHARACTERS = 48;
const SIGNS = `.!?…‼⁇⁈⁉‽．${PLAIN_STOPS}`;
// Greek asks with a semicolon, and Armenian is often typed with a colon for its full stop.
const CANDIDATE = new RegExp(`[${SIGNS};:]`, "g");
const MAY_HOLD_TWO = new RegExp(`[${SIGNS};:)•‣⁃◦▪●].`);
const CLOSERS = `"'”’“‘»«›)]}）」』》】〉*_\u202c`;

/** Where each sentence after the first starts, in text that has single spaces only. */
export function findSentenceStarts(text: string, language: string): number[] {
  if (!MAY_HOLD_TWO.test(text)) return [];
  const markers = findListMarkers(text);
  if (markers.length === 0) return cutAtStops(text, language);
  const starts: number[] = [];
  let item = { start: 0, end: 0 };
  for (const next of [...markers, { start: text.length, end: text.length }]) {
    if (item.start > 0) starts.push(item.start);
    for (const start of cutAtStops(text.slice(item.end, next.start), language)) starts.push(item.end + start);
    item = next;
  }
  return starts;
}

function cutAtStops(untrimmed: string, language: string): number[] {
  const text = untrimmed.trimEnd();
  const starts: number[] = [];
  let asides: Uint8Array | undefined;
  let start = text.startsWith(" ") ? 1 : 0;
  CANDIDATE.lastIndex = 0;
  for (let match = CANDIDATE.exec(text); match; match = CANDIDATE.exec(text)) {
    const { index } = match;
    const signsEnd = endOfSigns(text, index);
    const end = endOfClosers(text, signsEnd);
    CANDIDATE.lastIndex = end;
    if (end === text.length) break;
    asides ??= markAsides(text);
    const before = text.slice(Math.max(start, index - CONTEXT_CHARACTERS), index);
    if (asides[index] && asides[end]) continue;
    if (index - start <= CONTEXT_CHARACTERS && !hasSomethingToSay(before)) continue;
    const stop = {
      before,
      isWhole: index - start <= CONTEXT_CHARACTERS,
      startsLowercase: isLower(text.charAt(start)),
      signs: text.slice(index, signsEnd),
      closers: withoutDirectionMarks(text.slice(signsEnd, end)),
      after: text.slice(end, end + CONTEXT_CHARACTERS),
    };
    if (!endsSentence(stop, vocabularyOf(language))) continue;
    // In `done. . . . Next`, the stop touches its word and the omission opens what follows.
    const cut = stop.signs === ". . . ." && !stop.closers && !before.endsWith(" ") ? index + 1 : end;
    start = text[cut] === " " ? cut + 1 : cut;
    starts.push(start);
  }
  return starts;
}

function endOfSigns(text: string, start: number): number {
  if (!SIGNS.includes(text.charAt(start))) return start + 1;
  let end = start + 1;
  for (;;) {
    const isSpacedDot =
      text.startsWith(". .", end - 1) && text[end + 2] !== "." && !isWordCharacter(text.charAt(end + 2));
    if (isSpacedDot) end += 2;
    else if (end < text.length && SIGNS.includes(text.charAt(end))) end++;
    else return end;
  }
}

function endOfClosers(text: string, start: number): number {
  // Where no space follows a stop, a left quote opens the next sentence.
  const isUnspacedStop = PLAIN_STOPS.includes(text.charAt(start - 1));
  let end = start;
  for (;;) {
    const isFrenchCloser = text.startsWith(" »", end) && !isWordCharacter(text.charAt(end + 2));
    const opens = isUnspacedStop && "“‘«".includes(text.charAt(end));
    if (isFrenchCloser) end += 2;
    else if (end < text.length && CLOSERS.includes(text.charAt(end)) && !opens) end++;
    else return end;
  }
}
