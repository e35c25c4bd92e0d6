// One request and one reply a connection, each a line of JSON. Private: only `narrate cue` speaks it.
import { privatePath } from "../../perform/private-dir.js";
import type { ShowStatus } from "../../perform/status.js";

export interface Request {
  /** Absent to ask only for the status. */
  line?: string;
  /** When the sender gives up. A frozen show must not fire, on waking, a cue that was reported as failed. */
  expiresAtMs: number;
}

export interface Reply {
  refused?: string;
  status: ShowStatus;
}

export function socketPathOf(showDir: string): string {
  return privatePath(showDir, ".sock");
}
