import type { Problem } from "../errors.js";

/** A file with more than this is no script, and the rest would only bury the other files' problems. */
const MAX_LISTED = 100;

export interface Report {
  errors: Problem[];
  warnings: Problem[];
  fail(line: number, problem: Problem): void;
  warn(line: number, problem: Problem): void;
}

export function createReport(file: string): Report {
  const adderTo =
    (list: Problem[]) =>
    (line: number, problem: Problem): void => {
      if (list.length < MAX_LISTED) list.push({ file, line, ...problem });
      else if (list.length === MAX_LISTED)
        list.push({ file, line, message: "There are more like these from here on." });
    };
  const errors: Problem[] = [];
  const warnings: Problem[] = [];
  return { errors, warnings, fail: adderTo(errors), warn: adderTo(warnings) };
}

/** The start of some text, short enough to quote. */
export function excerpt(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}
