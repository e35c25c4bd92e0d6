import { statSync } from "node:fs";
import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { NarrateError } from "../errors.js";

/** The show folder: `-C <dir>`, else the current one. */
export function showDirOf(command: Command): string {
  const dir: string = command.optsWithGlobals().directory ?? ".";
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new NarrateError({ file: dir, message: "There is no such folder.", remedy: "Check the name after -C." });
  }
  return resolve(dir);
}

/** A commander parser for a number within bounds. */
export function numberBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (!(value >= min && value <= max)) throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
    return value;
  };
}

export function wholeNumberBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = numberBetween(min, max)(text);
    if (!Number.isInteger(value)) throw new InvalidArgumentError("Give a whole number.");
    return value;
  };
}

/** The closing section of a command's `--help`. */
export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
