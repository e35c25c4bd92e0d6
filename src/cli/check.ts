import type { Command } from "commander";
import type { Finding } from "../control/check-show.js";
import { formatProblem } from "../errors.js";
import { DEFAULT_FIFO } from "../show/paths.js";
import { printable } from "../text/printable.js";
import { examples, showDirOf } from "./options.js";
import { addOutputOptions } from "./output-options.js";
import { reportWarning } from "./report.js";

function describeFinding({ name, detail, problems }: Finding): string[] {
  if (problems.length === 0) return [`ok    ${name.padEnd(8)} ${printable(detail ?? "")}`];
  return problems.map((problem) => `FAIL  ${name.padEnd(8)} ${formatProblem(problem)}`);
}

export function registerCheck(program: Command): void {
  const command = program.command("check").description("say whether the show is ready: clips, scripts, device, FIFO");
  addOutputOptions(command)
    .option("--fifo <path>", "where the FIFO will go, from the show folder", DEFAULT_FIFO)
    .option("--sound", "play a short sound check")
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("narrate check --sound"))
    .action(async (flags) => {
      const { checkShow } = await import("../control/check-show.js");
      const { findings, warnings } = await checkShow(showDirOf(command), flags);
      const isReady = findings.every(({ problems }) => problems.length === 0);
      warnings.forEach(reportWarning);
      if (flags.json) console.log(JSON.stringify({ ready: isReady, checks: findings, warnings }));
      else console.log([...findings.flatMap(describeFinding), isReady ? "Ready." : "Not ready."].join("\n"));
      if (!isReady) process.exitCode = 1;
    });
}
