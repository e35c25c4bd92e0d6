import { fork } from "node:child_process";
import type { Socket } from "node:net";
import { onExit } from "signal-exit";
import { workerFile } from "../../package-files.js";
import type { Reply } from "../embedded/pool.js";

const KEPT_LOG_CHARACTERS = 8192;

export interface Answer {
  reply: Reply<Uint8Array>;
  /** What the native library wrote meanwhile, a line each, less its source positions. */
  log: string[];
}

export interface ModelProcess {
  /** One question at a time. A process that dies answers with a crash. */
  ask(message: object): Promise<Answer>;
  isAlive(): boolean;
  end(): Promise<void>;
}

/** The native library exits or aborts on a bad model, so it runs where that ends nothing else. */
export function startModelProcess(): ModelProcess {
  const child = fork(workerFile("sherpa"), {
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  const stderr = child.stderr as Socket;
  const holdParentOpen = (isHeld: boolean): void => {
    for (const handle of [child, child.channel, stderr]) handle?.[isHeld ? "ref" : "unref"]();
  };
  let log = "";
  let reply: Reply<Uint8Array> | undefined;
  let onAnswer: ((answer: Answer) => void) | undefined;

  function settle(): void {
    if (!reply || !onAnswer || !log.includes("\0")) return;
    const lines = log.split(/[\n\0]/).map((line) => line.replace(/^\S+\.(?:cc|h):\S+ /, "").trim());
    onAnswer({ reply, log: lines.filter(Boolean) });
    [log, reply, onAnswer] = ["", undefined, undefined];
    holdParentOpen(false);
  }

  stderr.setEncoding("utf8").on("data", (text: string) => {
    log = (log + text).slice(-KEPT_LOG_CHARACTERS);
    settle();
  });
  child.on("message", (message: Reply<Uint8Array>) => {
    reply = message;
    settle();
  });
  // A message that cannot be sent means that the process is gone, which "close" reports.
  child.on("error", () => {});
  const forgetExit = onExit(() => void child.kill("SIGKILL"));
  let isAlive = true;
  const closed = new Promise<void>((resolve) =>
    child.once("close", (status, signal) => {
      isAlive = false;
      forgetExit();
      reply = { crash: signal ? `It was ended by ${signal}.` : `It exited with status ${status}.` };
      log += "\0";
      settle();
      resolve();
    }),
  );

  return {
    ask: (message) =>
      new Promise((resolve) => {
        onAnswer = resolve;
        holdParentOpen(true);
        if (isAlive) child.send(message);
        else settle();
      }),
    isAlive: () => isAlive,
    async end() {
      holdParentOpen(true);
      child.kill("SIGKILL");
      await closed;
    },
  };
}
