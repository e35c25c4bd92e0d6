// The sound engine's process. It does nothing but feed the device, so nothing else in narrate can hold the sound up.
// It ends when its device is lost, since a sound library that has lost one cannot be trusted again.
import { setTimeout as sleep } from "node:timers/promises";
import { type Problem, problemsOf } from "../errors.js";
import { takeOver } from "./clips/hand-over.js";
import { NoDeviceError } from "./device.js";
import { type FromEngine, HEARTBEAT_MS, type ToEngine } from "./messages.js";
import { listDevices, openOutput } from "./outputs/open-output.js";
import { Session } from "./session.js";

const DRAIN_TIMEOUT_MS = 2000;

/** Set once the device is open and the clips are ready. */
let session: Session | undefined;

function send(message: FromEngine): void {
  // An error means that the other side is gone, which "disconnect" handles.
  process.send?.(message, () => {});
}

function quit(): void {
  // A normal exit would wait for a dead device or disk.
  process.kill(process.pid, "SIGKILL");
}

function endWith(message: FromEngine): void {
  process.send?.(message, quit);
}

async function open({ audio, request }: Extract<ToEngine, { type: "open" }>): Promise<void> {
  let device: string | undefined;
  let mutes: Problem[] = [];
  const output = await openOutput(audio.format, request, {
    gap: (agoMs) => session?.reportGap(agoMs),
    lost: (reason) => endWith({ type: "lost", reason }),
    moved(newDevice) {
      if (session && newDevice !== device) send({ type: "moved", device: newDevice });
      device = newDevice;
    },
    muted(problems) {
      const fresh = problems.filter(({ message }) => !mutes.some((known) => known.message === message));
      if (session) for (const problem of fresh) send({ type: "muted", problem });
      mutes = problems;
    },
  });
  const opening = new Session(takeOver(audio), output, send);
  await opening.getReady();
  session = opening;
  device ??= output.device;
  send({ type: "opened", output: output.name, device, mutes });
}

function fail(error: unknown): void {
  const reason = error instanceof NoDeviceError ? error.reason : undefined;
  endWith({ type: "failed", problems: problemsOf(error), reason });
}

process.on("message", (message: ToEngine) => {
  if (message.type === "open") open(message).catch(fail);
  else if (message.type === "list")
    listDevices(message.output).then((devices) => endWith({ type: "devices", devices }), fail);
  else session?.take(message);
});
// However the other side ends, even by kill -9, the channel closes.
process.on("disconnect", () => Promise.race([session?.close(), sleep(DRAIN_TIMEOUT_MS)]).finally(quit));
process.on("uncaughtException", (error) =>
  endWith({ type: "lost", reason: `the sound engine failed (${error.message})` }),
);
setInterval(() => send({ type: "heartbeat" }), HEARTBEAT_MS);
if (!process.connected) quit();
