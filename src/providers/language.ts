/** `pt_BR` as `pt-br`. */
export function plainTag(tag: string): string {
  return tag.toLowerCase().replaceAll("_", "-");
}

/** `pt` for `pt-BR`. */
export function baseLanguage(tag: string): string {
  return plainTag(tag).replace(/-.*/, "");
}

export function isEnglish(tag: string): boolean {
  return baseLanguage(tag) === "en";
}

/** A language's name in English, or else its tag. */
export function languageName(tag: string): string {
  try {
    return new Intl.DisplayNames("en", { type: "language" }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}
