// Starts the sound engine's process and talks to it.
import { fork } from "node:child_process";
import { NarrateError } from "../errors.js";
import { workerFile } from "../package-files.js";
import { Watchdog } from "../watchdog.js";
import { handOver, type ShowAudio } from "./clips/hand-over.js";
import { type Device, type DeviceRequest, NoDeviceError, type OutputName } from "./device.js";
import type { FromEngine, OpenedDevice, ToEngine } from "./messages.js";

/** For the device to open and the clips' openings to be read. */
const OPEN_TIMEOUT_MS = 15_000;
const SILENCE_TIMEOUT_MS = 1750;
const CLOSE_TIMEOUT_MS = 2500;
/** Sound libraries print complaints that are no faults, so the engine has no output but its channel. */
const STDIO = ["ignore", "ignore", "ignore", "ipc"] as const;

/** What an open engine reports. Nothing follows `lost`. */
export type EngineReport = Exclude<FromEngine, { type: "opened" | "devices" | "failed" | "heartbeat" }>;

interface EngineProcess {
  send(message: ToEngine): void;
  /** Lets what is on its way sound, and resolves when the process has ended. */
  close(): Promise<void>;
}

export interface Engine extends EngineProcess, OpenedDevice {}

/** Resolves when the device is open and the clips are ready, or rejects with a `NarrateError`. */
export function startEngine(
  audio: ShowAudio,
  { output, device, isReopening }: DeviceRequest,
  onReport: (report: EngineReport) => void,
  signal?: AbortSignal,
): Promise<Engine> {
  const { handed, fds } = handOver(audio, STDIO.length);
  return new Promise((resolve, reject) => {
    let isOpen = false;
    const engine = startProcess(fds, signal, (message) => {
      if (message.type === "opened") {
        isOpen = true;
        resolve({ ...message, ...engine });
      } else if (message.type === "failed" || (message.type === "lost" && !isOpen)) reject(errorOf(message));
      // Later than the promise, so that whoever waits for it has the engine before its first report.
      else if (message.type !== "devices") setImmediate(onReport, message);
    });
    engine.send({ type: "open", audio: handed, request: { output, device, isReopening } });
  });
}

/** Asked in an engine, since a sound library may hang or print while it looks. */
export function listDevices(output: OutputName): Promise<Device[]> {
  return new Promise((resolve, reject) => {
    const engine = startProcess([], undefined, (message) => {
      if (message.type === "devices") resolve(message.devices);
      else if (message.type === "failed" || message.type === "lost") reject(errorOf(message));
    });
    engine.send({ type: "list", output });
  });
}

function errorOf(message: Extract<FromEngine, { type: "failed" | "lost" }>): NarrateError {
  if (message.type === "failed" && message.reason === undefined) return new NarrateError(message.problems);
  return new NoDeviceError(message.reason ?? "");
}

/** An engine that dies or hangs is reported as `lost`. */
function startProcess(
  fds: number[],
  signal: AbortSignal | undefined,
  onMessage: (message: Exclude<FromEngine, { type: "heartbeat" }>) => void,
): EngineProcess {
  const child = fork(workerFile("engine"), [], {
    stdio: [...STDIO, ...fds],
    // A small young generation keeps both its memory and its pauses small.
    execArgv: ["--max-semi-space-size=1"],
    // Reading certificates would only slow its start.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: "" },
    // In its own session, so that Ctrl-C or a closing terminal reaches only us, and we decide.
    detached: true,
    signal,
  });
  const ended = new Promise((resolve) => child.once("exit", resolve).once("error", resolve));
  const watchdog = new Watchdog(OPEN_TIMEOUT_MS, () => {
    take({ type: "lost", reason: "the sound engine does not answer" });
    child.kill("SIGKILL");
  });
  let hasOpened = false;
  let isOver = false;

  function take(message: FromEngine): void {
    if (isOver) return;
    hasOpened ||= message.type === "opened";
    if (hasOpened) watchdog.reset(SILENCE_TIMEOUT_MS);
    isOver = message.type === "lost" || message.type === "failed" || message.type === "devices";
    if (message.type !== "heartbeat") onMessage(message);
  }

  child.on("message", take);
  child.on("error", (error) => {
    watchdog.stop();
    take({ type: "lost", reason: `the sound engine did not start (${error.message})` });
  });
  // "close" comes after its last message, which may give a better reason.
  child.on("close", (code, signalName) =>
    take({ type: "lost", reason: `the sound engine ended (${signalName ?? `exit code ${code}`})` }),
  );
  child.on("exit", () => watchdog.stop());
  return {
    // An error means that it is gone, which "close" reports.
    send: (message) => void child.send?.(message, () => {}),
    async close() {
      isOver = true;
      if (child.connected) child.disconnect();
      const timer = setTimeout(() => child.kill("SIGKILL"), CLOSE_TIMEOUT_MS);
      await ended;
      clearTimeout(timer);
    },
  };
}
