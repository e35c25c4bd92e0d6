import { lazyPattern } from "../text/lazy-pattern.js";

// English text never reaches the patterns, which are slow to build.
const LETTER = lazyPattern(String.raw`[\p{L}\p{M}]`);
const NOT_PUNCTUATION = lazyPattern(String.raw`[^\s\p{P}\p{Cf}!-/:-@[-\x60{-~´\u2190-\u21ff\u2500-\u25ff★☆♦♪♫✦-❧]`);

export const isDigit = (character: string): boolean =>
  (character >= "0" && character <= "9") || (character >= "０" && character <= "９");
export const isUpper = (character: string): boolean => character !== character.toLowerCase();
// Georgian has capitals in Unicode, but starts no sentence with one.
export const isLower = (character: string): boolean =>
  character !== character.toUpperCase() && !(character >= "ა" && character <= "ჿ");

export function isLetter(character: string): boolean {
  if (character < "\xc0" || (character >= "\u2000" && character < "\u2070")) return /[a-zªº]/i.test(character);
  return isUpper(character) || isLower(character) || LETTER().test(character);
}

export const isWordCharacter = (character: string): boolean => isDigit(character) || isLetter(character);

/** Thai, Lao, Burmese, Khmer, Chinese and Japanese put no space between words. */
export const UNSPACED =
  "\\u0e00-\\u0eff\\u1000-\\u109f\\u1780-\\u17ff\\u3001-\\u30ff\\u3400-\\u9fff\\uf900-\\ufaff\\uff01-\\uff9f";
const IS_UNSPACED = new RegExp(`[${UNSPACED}]`);
export const isUnspaced = (character: string): boolean => IS_UNSPACED.test(character);

/** Whether there is more to `text` than punctuation and ornaments. */
export function hasSomethingToSay(text: string): boolean {
  return /[a-z\d]/i.test(text) || (/[^ -~]/.test(text) && NOT_PUNCTUATION().test(text));
}

/** Whether the last of two characters opens a quotation or an aside. */
export function endsInOpener(lastTwo: string): boolean {
  return /[„(¿¡「『]$|(^| )["'“‘«]$/.test(lastTwo);
}
