import { basename } from "node:path";
import { type Attachment, type RunOptions, runShow } from "../../control/run-show.js";
import { DEFAULT_FIFO } from "../../show/paths.js";
import { printEvents } from "./event-lines.js";
import { ownsTerminal } from "./foreground.js";
import { exitSoon, guardProcess } from "./process-guard.js";

export interface StageFlags extends RunOptions {
  json?: boolean;
}

/** Runs `narrate perform` to its end, and then ends the process. */
export async function takeStage(showDir: string, flags: StageFlags): Promise<void> {
  let display: Attachment = (show) => printEvents(show, flags.json ? "json" : "text", flags.fifo ?? DEFAULT_FIFO);
  if (!flags.json && ownsTerminal()) {
    const { openScreen } = await import("./open-screen.js");
    display = (show) => openScreen(show, basename(showDir));
  }
  const { finished } = await runShow(showDir, flags, [guardProcess, display]);
  await finished;
  await exitSoon();
}
