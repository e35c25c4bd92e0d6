import { lazyPattern } from "../text/lazy-pattern.js";
import { UNSPACED } from "./characters.js";
import { cleanLine } from "./invisible.js";

/** A word or any other one character. `don't` is one word, while `Zoe's` and `d'Arc` hold a name that stands alone. */
const tokenPattern = (letter: string): (() => RegExp) =>
  lazyPattern(`${letter}{1,200}(?:['’][tT](?!${letter}))?|[^]`, "gu");
const ANY_TOKEN = tokenPattern(String.raw`(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}\u200c\u200d])`);
// The same for Latin text, and far quicker to build.
const LATIN_TOKEN = tokenPattern("[a-zA-Z0-9À-ÖØ-öø-ɏ]");
/** Up to this many entries, searching for each is quicker than cutting a sentence into words. */
const MAX_SEARCHED_ENTRIES = 50;

interface Entry {
  tokens: string[];
  spoken: string;
}

const tokensOf = (text: string): string[] => text.match(/[^ -~À-ɏ–-…]/.test(text) ? ANY_TOKEN() : LATIN_TOKEN()) ?? [];
const straighten = (token: string): string => token.replaceAll("’", "'");
const fold = (token: string): string => straighten(token).toLowerCase();

/**
 * Replaces whole words and phrases, the longest first, and never looks again at what it put in. An entry in small
 * letters matches any case; one with capitals matches as written or all in capitals, so `Nice` leaves `nice` alone.
 */
export function createPronouncer(spokenByWritten: ReadonlyMap<string, string>): (text: string) => string {
  if (spokenByWritten.size === 0) return (text) => text;
  const entriesByStart = new Map<string, Entry[]>();
  for (const [written, spoken] of spokenByWritten) {
    const tokens = tokensOf(cleanLine(written.normalize("NFC"))).map(straighten);
    const start = fold(tokens[0] ?? "");
    const entries = entriesByStart.get(start) ?? [];
    entries.push({ tokens, spoken });
    entriesByStart.set(start, entries);
  }
  // Among entries of one length, `Polish` is tried before `polish`, and `US` before both `Us` and `us`.
  const capitalsIn = ({ tokens }: Entry): number =>
    [...tokens.join("")].filter((letter) => letter !== fold(letter)).length;
  for (const entries of entriesByStart.values()) {
    entries.sort((a, b) => b.tokens.length - a.tokens.length || capitalsIn(b) - capitalsIn(a));
  }
  const starts = entriesByStart.size <= MAX_SEARCHED_ENTRIES ? [...entriesByStart.keys()] : [""];
  return (text) => {
    const folded = fold(text);
    if (!starts.some((start) => folded.includes(start))) return text;
    const tokens = tokensOf(text);
    let result = "";
    for (let index = 0; index < tokens.length; ) {
      const token = tokens[index] ?? "";
      const entry = entriesByStart.get(fold(token))?.find((candidate) => matchesAt(candidate, tokens, index));
      result += entry?.spoken ?? token;
      index += entry?.tokens.length ?? 1;
    }
    return result;
  };
}

function matchesAt(entry: Entry, tokens: string[], start: number): boolean {
  return entry.tokens.every((wanted, index) => {
    const found = straighten(tokens[start + index] ?? "");
    return found === wanted || found === wanted.toUpperCase() || fold(found) === wanted;
  });
}
