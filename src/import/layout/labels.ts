// The ways in which a line can start with its speaker's name.
import { UNSPACED } from "../../text/characters.js";
import { countWords, isCapitals } from "../words.js";
import { ABBREVIATED_TITLE, AND_WORD, NOT_A_NAME } from "./vocabulary.js";

export interface Label {
  style: LabelStyle;
  name: string;
  /** What stood beside the name, without its brackets. */
  aside?: string;
  /** The rest of the line. */
  speech: string;
}

const LETTERS = String.raw`[\p{L}\p{N}°][\p{L}\p{M}\p{N}'’#°º-]{0,30}`;
const JOINER = String.raw`(?:, | ?[&/、，] ?|[ \u00a0\u3000]|\. (?=${AND_WORD} \p{Lu}{2}))`;
const WORD = String.raw`(?:${ABBREVIATED_TITLE}\. ?){0,2}#?${LETTERS}`;
const NAME = `(?<name>${WORD}(?:${JOINER}${WORD}){0,7}?)`;
const NAME_IN_CAPITALS = String.raw`(?<name>\p{Lu}{2,20}(?:\.? \p{Lu}{2,20}){0,3})`;
const BRACKETED = String.raw`\.?\s*[([（【](?<aside>[^()[\]（）]{1,400})[)\]）】]`;
const CLAUSE = String.raw`(?<clause>\p{Ll}[^.:!?]{0,120})`;
const ASIDE = `(?:${BRACKETED}|, ${CLAUSE})?`;
const SPEECH = String.raw`(?<speech>\S.*)`;
const SENTENCE = String.raw`(?<speech>["“'‘¿¡]?\p{Lu}[\p{Ll} '’,].*)`;
const DASH = "[-–—]{1,2}";
/** Not the colon of a web address or a time. */
const COLON = String.raw`[:：](?!//|\d\d)`;
/** Not the full stop of "Mrs." */
const STOP = String.raw`(?<!(?<!\p{L})${ABBREVIATED_TITLE})\.`;

const SOURCES = {
  "NAME:": String.raw`${NAME}${ASIDE}\s*${COLON}\s*${SPEECH}?`,
  "- NAME -": String.raw`${DASH} ${NAME}${ASIDE}\.? ?${DASH}`,
  "NAME. alone": String.raw`${NAME}${ASIDE}\.`,
  "NAME alone": `${NAME}${ASIDE}`,
  "NAME aside. alone": String.raw`${NAME_IN_CAPITALS} ${CLAUSE}\.`,
  "NAME. speech": String.raw`${NAME}${ASIDE}${STOP}(?:\s*${DASH}\s*|\s+)(?!\.)${SPEECH}`,
  "NAME - speech": String.raw`${NAME}(?:${BRACKETED})?\s+${DASH}\s+${SPEECH}`,
  "NAME  speech": String.raw`${NAME}(?:${BRACKETED})?(?:\t|\s\s)\s*${SPEECH}`,
  "NAME (aside) speech": String.raw`${NAME}${BRACKETED}\s*${SPEECH}`,
  "NAME「speech」": `${NAME}(?:${BRACKETED})?「(?<speech>[^「」]+)」`,
  "NAME Speech": `${NAME_IN_CAPITALS} ${SENTENCE}`,
};

export type LabelStyle = keyof typeof SOURCES;

const PATTERNS = Object.entries(SOURCES).map(([style, source]) => ({
  style: style as LabelStyle,
  pattern: new RegExp(`^${source}$`, "u"),
}));

/** Spaces that line up short names in Chinese and Japanese. */
const PADDING = new RegExp(String.raw`(?<=[${UNSPACED}])\s+(?=[${UNSPACED}])`, "g");
/** An editor puts brackets around a name that the source lacks. */
const SUPPLIED_NAME = /^\[(\p{Lu}[\p{Lu} ]{1,40})\](?=$|[.,:]| \p{Lu}+$)/u;

/** Each way in which a line could be read as a label. Only the whole document can tell whether it is one. */
export function findLabels(text: string): Label[] {
  const line = text.replace(SUPPLIED_NAME, "$1");
  return PATTERNS.flatMap(({ style, pattern }) => {
    const { name: written, aside, clause, speech = "" } = pattern.exec(line)?.groups ?? {};
    const name = written?.replace(PADDING, "");
    if (!name || !couldBeName(name)) return [];
    if (/^\p{Ll}/u.test(name) && (style !== "NAME:" || name.includes(" "))) return [];
    // "Anna, come here." is a sentence, and "ANNA, aside." a label.
    if (clause && (!isCapitals(name) || name.length < 3) && style !== "- NAME -") return [];
    return [{ style, name, aside: aside ?? clause, speech }];
  });
}

function couldBeName(name: string): boolean {
  if (!/\p{L}/u.test(name) || NOT_A_NAME.test(name)) return false;
  const hasCase = /[\p{Lu}\p{Ll}]{2}/u.test(name);
  return countWords(name) <= (hasCase && !isCapitals(name) ? 4 : 10);
}
