const HIDDEN = "[hidden]";
// Servers echo parts of a key too, so any run of this many of its characters is hidden.
const TELLING_RUN = 8;

/** Whatever in a request's address and headers may be a key. */
export function secretsOf(url: URL, headers: Record<string, string>): string[] {
  const inHeaders = Object.entries(headers)
    .filter(([name]) => /key|token|authorization/i.test(name))
    .flatMap(([, value]) => {
      const credential = value.replace(/^(?:Bearer|Basic) /, "");
      const decoded = value.startsWith("Basic ") ? Buffer.from(credential, "base64").toString().split(":") : [];
      return [credential, ...decoded.filter((part) => part.length >= TELLING_RUN)];
    });
  const inQuery = [...url.searchParams].filter(([name]) => /(?<!page_?)token|key|secret|sig|auth|code/i.test(name));
  return [...inHeaders, ...inQuery.map(([, value]) => value)].filter(Boolean);
}

/** `text` without the secrets, whole or in part, plain or encoded. */
export function scrub(text: string, secrets: readonly string[]): string {
  const isHidden = new Uint8Array(text.length);
  for (const form of secrets.flatMap(formsOf)) {
    const length = Math.min(form.length, TELLING_RUN);
    for (let start = 0; start + length <= form.length; start++) {
      const run = form.slice(start, start + length);
      for (let at = text.indexOf(run); at >= 0; at = text.indexOf(run, at + 1)) {
        // A dummy key such as "x" is hidden only where it stands alone.
        const isInsideWord = length < TELLING_RUN && /\w/.test((text[at - 1] ?? "") + (text[at + length] ?? ""));
        if (!isInsideWord) isHidden.fill(1, at, at + length);
      }
    }
  }
  return text
    .replace(/[\s\S]/g, (character, at: number) => (isHidden[at] ? (isHidden[at - 1] ? "" : HIDDEN) : character))
    .replace(/[\w-]*\*{3,}[\w-]*/g, HIDDEN);
}

function formsOf(secret: string): string[] {
  const base64 = Buffer.from(secret).toString("base64");
  return [secret, encodeURIComponent(secret), JSON.stringify(secret).slice(1, -1), base64];
}
