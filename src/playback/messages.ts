// What passes between `engine.ts` and the engine's process.
import type { Problem } from "../errors.js";
import type { HandedAudio } from "./clips/hand-over.js";
import type { Device, DeviceRequest, OutputName } from "./device.js";
import type { EngineCommand, MixerEvent } from "./protocol.js";

export const HEARTBEAT_MS = 500;

/** The first message is `open` or `list`. Closing the channel ends the engine. */
export type ToEngine =
  | { type: "open"; audio: HandedAudio; request: DeviceRequest }
  | { type: "list"; output: OutputName }
  | { type: "commands"; commands: readonly EngineCommand[] }
  /** Reads ahead in the clip that is likely to play next. */
  | { type: "prepare"; clip: number; fromFrame: number }
  /** Where there are no clips, `play` plays what is appended instead. With no `pcmBase64`, that was all. */
  | { type: "append"; pcmBase64?: string };

export interface OpenedDevice {
  output: Exclude<OutputName, "auto">;
  device: string;
  /** Why nothing would be heard, although it opened. */
  mutes: Problem[];
}

/** The engine ends after `devices`, `failed` and `lost`. */
export type FromEngine =
  | MixerEvent
  | ({ type: "opened" } & OpenedDevice)
  | { type: "devices"; devices: Device[] }
  /** `reason` is set where the fault is that there is no device. */
  | { type: "failed"; problems: readonly Problem[]; reason?: string }
  | { type: "lost"; reason: string }
  | { type: "moved"; device: string }
  | { type: "muted"; problem: Problem }
  | { type: "heartbeat" };
