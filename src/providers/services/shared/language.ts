import { baseLanguage } from "../../language.js";

/** The entry for a tag, or for the longest start of it that has one. Keys are in lower case. */
export function forLanguage<T>(table: Record<string, T>, tag: string): T | undefined {
  const subtags = tag.toLowerCase().split(/[-_]/);
  const keys = subtags.map((_, index) => subtags.slice(0, subtags.length - index).join("-"));
  const key = keys.find((candidate) => Object.hasOwn(table, candidate));
  return key === undefined ? undefined : table[key];
}

/** For services where the voice fixes the language. */
export function languageWarnings(voice: string, voiceLanguage: string | undefined, language: string): string[] {
  if (!voiceLanguage || baseLanguage(voiceLanguage) === baseLanguage(language)) return [];
  return [`The voice ${voice} speaks ${voiceLanguage}, but language is "${language}". Change one of them.`];
}
