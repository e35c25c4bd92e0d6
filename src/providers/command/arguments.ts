export const PLACEHOLDERS = ["output", "voice", "language", "speed", "text", "style"] as const;

export type Placeholder = (typeof PLACEHOLDERS)[number];

const ANY_PLACEHOLDER = new RegExp(`\\{(${PLACEHOLDERS.join("|")})\\}`, "g");

export function uses(run: readonly string[], placeholder: Placeholder): boolean {
  return run.some((argument) => argument.includes(`{${placeholder}}`));
}

/** Fills in every placeholder in one pass, so that a value which looks like a placeholder stays as it is. */
export function fillArguments(run: readonly string[], values: Record<Placeholder, string>): string[] {
  return run.map((template) => {
    const filled = template.replace(ANY_PLACEHOLDER, (_, name: Placeholder) => values[name]);
    // Programs read a leading dash as an option, and some a leading @ as a file. A space before it is not heard.
    return /^[-@]/.test(filled) && filled[0] !== template[0] ? ` ${filled}` : filled;
  });
}
