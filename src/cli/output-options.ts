import { type Command, Option } from "commander";
import { OUTPUT_NAMES } from "../playback/output.js";

export function outputOption(): Option {
  return new Option("--output <output>", "how to reach the speakers; null keeps time in silence")
    .choices(OUTPUT_NAMES)
    .default("auto");
}

export function addOutputOptions(command: Command): Command {
  return command
    .addOption(outputOption())
    .option("--device <name>", "a device from `narrate devices`, or part of its name");
}
