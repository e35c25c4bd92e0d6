import { once } from "node:events";
import { chmodSync, lstatSync, rmSync } from "node:fs";
import { connect, createServer, type Server, type Socket } from "node:net";
import { errorCode, NarrateError } from "../../errors.js";
import type { Performance } from "../../perform/performance.js";
import { repeat } from "../repeat.js";
import { type Reply, type Request, socketPathOf } from "./protocol.js";

const LONGEST_REQUEST = 8192;
const IDLE_TIMEOUT_MS = 5000;
const WATCH_INTERVAL_MS = 1000;

export class AlreadyRunningError extends NarrateError {
  constructor() {
    super({
      message: "This show is already being performed.",
      remedy: "See `narrate cue status`, or end it with `narrate cue quit`.",
    });
  }
}

export interface ShowSocket {
  /** Until this is called, the socket only says that the show is taken. */
  answerFor(show: Performance): void;
  close(): Promise<void>;
}

/** The socket behind `narrate cue`. It is also the show's lock, and one that no crash can leave stuck. */
export async function serveSocket(showDir: string): Promise<ShowSocket> {
  let show: Performance | undefined;
  const listen = (): Promise<Server> => listenAlone(socketPathOf(showDir), (socket) => answer(socket, () => show));
  const path = socketPathOf(showDir);
  let server = await listen();
  // Cleaners of /tmp delete sockets.
  const stopWatching = repeat(WATCH_INTERVAL_MS, async () => {
    if (lstatSync(path, { throwIfNoEntry: false })) return;
    server.close();
    server = await listen().catch(() => server);
  });
  return {
    answerFor(performance) {
      show = performance;
    },
    async close() {
      await stopWatching();
      server.close();
    },
  };
}

async function listenAlone(path: string, onConnection: (socket: Socket) => void): Promise<Server> {
  const server = createServer(onConnection);
  try {
    await once(server.listen(path), "listening");
  } catch (error) {
    if (errorCode(error) !== "EADDRINUSE") throw error;
    if (await isListening(path)) throw new AlreadyRunningError();
    rmSync(path, { force: true });
    return listenAlone(path, onConnection);
  }
  chmodSync(path, 0o600);
  return server.on("error", () => {});
}

async function isListening(path: string): Promise<boolean> {
  const probe = connect(path);
  return once(probe, "connect")
    .then(
      () => true,
      (error) => errorCode(error) === "EAGAIN",
    )
    .finally(() => probe.destroy());
}

function answer(socket: Socket, currentShow: () => Performance | undefined): void {
  let text = "";
  socket.unref().on("error", () => {});
  socket.setTimeout(IDLE_TIMEOUT_MS, () => socket.destroy());
  socket.setEncoding("utf8").on("data", (chunk) => {
    text += chunk;
    if (text.length <= LONGEST_REQUEST && !text.endsWith("\n")) return;
    const [show, request] = [currentShow(), parseRequest(text)];
    if (!show || !request || socket.writableEnded) return void socket.destroy();
    const reply: Reply = { refused: obey(show, request), status: show.status() };
    socket.end(`${JSON.stringify(reply)}\n`);
  });
}

function obey(show: Performance, { line, expiresAtMs }: Request): string | undefined {
  if (line === undefined) return undefined;
  if (Date.now() < expiresAtMs) return show.commandLine(String(line), "cue");
  const reason = "A cue arrived too late, after its sender had given up.";
  show.announce({ event: "refused", reason, source: "cue" });
  return reason;
}

function parseRequest(text: string): Request | undefined {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return undefined;
  }
}
