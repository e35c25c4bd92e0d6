// MIDI from a port of the system. Its native code runs in a child process, where a crash or a hang costs only the port.
import { fork } from "node:child_process";
import { workerFile } from "../../package-files.js";
import type { Closable } from "../../perform/connector.js";
import { Watchdog } from "../../watchdog.js";
import type { SourceListener } from "./source.js";

const SILENCE_TIMEOUT_MS = 4000;
const RESTART_MS = 1000;

/** `fault` says why the wanted port is not open, or with none wanted, why there are no ports. */
export interface PortState {
  ports: string[];
  fault: string | null;
}

/** The child sends its state several times a second, which also shows that it is alive. */
export type PortReport = PortState | { bytes: number[] };

export function listPorts(): Promise<PortState> {
  return new Promise((resolve) => {
    const child = startChild([], (report) => {
      child.close();
      if ("ports" in report) resolve(report);
    });
  });
}

export function readPort(name: string, listener: SourceListener): Closable {
  let child: Closable;
  let restartTimer: NodeJS.Timeout | undefined;

  function start(): void {
    child = startChild(
      [name],
      (report) => ("bytes" in report ? listener.bytes(report.bytes) : listener.state(report.fault)),
      () => {
        restartTimer = setTimeout(start, RESTART_MS);
      },
    );
  }

  start();
  return {
    close() {
      clearTimeout(restartTimer);
      child.close();
    },
  };
}

/** A child that dies or falls silent is reported as a last state, and then `onFailed` is called. */
function startChild(args: string[], onReport: (report: PortReport) => void, onFailed?: () => void): Closable {
  // In its own session, so that Ctrl-C or a closing terminal reaches only the show.
  const child = fork(workerFile("midi-port"), args, {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    execArgv: [],
    detached: true,
  });
  const watchdog = new Watchdog(SILENCE_TIMEOUT_MS, () => fail("the MIDI system does not answer"));
  let isClosed = false;

  function close(): void {
    isClosed = true;
    watchdog.stop();
    child.kill("SIGKILL");
  }

  function fail(fault: string): void {
    if (isClosed) return;
    close();
    onReport({ ports: [], fault });
    onFailed?.();
  }

  child.on("error", (error) => fail(error.message));
  child.on("exit", () => fail("the MIDI driver crashed"));
  child.on("message", (report: PortReport) => {
    watchdog.reset(SILENCE_TIMEOUT_MS);
    if (!isClosed) onReport(report);
  });
  return { close };
}
