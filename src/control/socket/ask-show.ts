import { connect } from "node:net";
import { NarrateError } from "../../errors.js";
import { type Reply, type Request, socketPathOf } from "./protocol.js";

const PATIENCE_MS = 2000;

/** Sends a line to the running show, or only asks how it is. Undefined when no show listens. Never hangs. */
export function askShow(showDir: string, line?: string): Promise<Reply | undefined> {
  let path: string;
  try {
    path = socketPathOf(showDir);
  } catch {
    return Promise.resolve(undefined); // No show could have put its socket there either.
  }
  return new Promise((resolve, reject) => {
    const request: Request = { line, expiresAtMs: Date.now() + PATIENCE_MS };
    const socket = connect(path);
    let isConnected = false;
    let text = "";
    socket.setTimeout(PATIENCE_MS, () => socket.destroy());
    socket.on("connect", () => {
      isConnected = true;
      socket.write(`${JSON.stringify(request)}\n`);
    });
    socket.setEncoding("utf8").on("data", (chunk) => {
      text += chunk;
    });
    socket.on("error", () => {}); // Settled on "close".
    socket.on("close", () => {
      if (!isConnected) resolve(undefined);
      else if (text.endsWith("\n")) resolve(JSON.parse(text));
      else {
        const remedy = "Look at its terminal: it may be starting, or suspended.";
        reject(new NarrateError({ message: "A show is running here but did not answer.", remedy }));
      }
    });
  });
}
