import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packageFile } from "../package-files.js";
import { registerCache } from "./cache.js";
import { registerCheck } from "./check.js";
import { registerCue } from "./cue.js";
import { registerDevices } from "./devices.js";
import { registerExport } from "./export.js";
import { registerInit } from "./init.js";
import { registerList } from "./list.js";
import { examples } from "./options.js";
import { registerPerform } from "./perform.js";
import { registerPlay } from "./play.js";
import { registerRetake } from "./retake.js";
import { registerSay } from "./say.js";
import { registerVoices } from "./voices.js";

/** Each command's file declares its flags, and loads the code that does the work only when it runs. */
export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
  const program = new Command("narrate")
    .description("A synthetic narrator for live shows: export text to clips, then play them on cue, offline.")
    .version(version)
    .option("-C, --directory <dir>", "the show folder (default: the current one)")
    .configureHelp({ showGlobalOptions: true })
    .addHelpText("after", examples("narrate init my-show && cd my-show", "narrate export", "narrate perform"))
    .exitOverride();
  registerInit(program);
  registerExport(program);
  registerSay(program);
  registerVoices(program);
  registerRetake(program);
  registerCache(program);
  registerCheck(program);
  registerList(program);
  registerPerform(program);
  registerCue(program);
  registerPlay(program);
  registerDevices(program);
  return program;
}
