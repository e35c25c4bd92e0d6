#!/usr/bin/env node
import { CommanderError } from "commander";
import { problemsOf, UsageError } from "../errors.js";
import { createProgram } from "./program.js";
import { reportErrors } from "./report.js";

// A reader that left, as in `narrate list | head`, is no failure.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    reportErrors(problemsOf(error));
    if (process.env.NARRATE_DEBUG) console.error(error);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
