import { resolve } from "node:path";
import type { ShowEvent } from "../perform/events.js";
import type { ShowStatus } from "../perform/status.js";
import { operatorUrls } from "./remote/options.js";
import { type Attachment, type RunOptions, runShow } from "./run-show.js";

export interface PerformOptions extends RunOptions {
  /** By default the current folder. */
  showDir?: string;
  /** Gets the events of `perform --json`, from `ready` to `exit`. */
  onEvent?(event: ShowEvent): void;
}

export interface RunningShow {
  /** Takes a line as the FIFO does, such as `GO` or `QUIT`. */
  send(line: string): { refused?: string };
  status(): ShowStatus;
  /** With `http`: the operator's page at each of this computer's addresses, with the token if one is needed. */
  operatorUrls: string[];
  /** Resolves after the last cue or `QUIT`, once the device is closed and the FIFO removed. */
  finished: Promise<void>;
}

/** `narrate perform` with no terminal. Resolves when the show is ready; rejects with a `NarrateError` if it is not. */
export async function performShow({ showDir = ".", onEvent, ...options }: PerformOptions = {}): Promise<RunningShow> {
  const listeners: Attachment[] = onEvent ? [(show) => ({ close: show.subscribe(onEvent) })] : [];
  const { show, invitation, finished } = await runShow(resolve(showDir), options, listeners);
  return {
    send(line) {
      const refused = show.commandLine(line, "library");
      return refused === undefined ? {} : { refused };
    },
    status: () => show.status(),
    operatorUrls: invitation ? operatorUrls(invitation) : [],
    finished,
  };
}
