import type { NetConnectOpts } from "node:net";
import type { AudioFormat } from "../../audio/samples.js";
import { NoDeviceError } from "../device.js";
import { readPreferredSink } from "../server/client-settings.js";
import { openServerStream, type ServerStream } from "../server/server-stream.js";
import { faultOfPlayingOn } from "../server/watch-server.js";
import type { Output, OutputListener } from "./output.js";
import { PulseStream } from "./pulse-stream.js";

/** Plays on PulseAudio or PipeWire. With no `sink`, the system chooses, and may move the sound later. */
export async function openPulse(
  address: NetConnectOpts,
  format: AudioFormat,
  sink: string | undefined,
  listener: OutputListener,
): Promise<Output> {
  function moved(newSink: string): void {
    const fault = faultOfPlayingOn(newSink, sink);
    if (fault) listener.lost(fault);
    else listener.moved(newSink);
  }

  const target = { sink: sink ?? readPreferredSink(), mustStay: sink !== undefined };
  async function open(): Promise<ServerStream> {
    const stream = await openServerStream(address, format, target, { moved, lost: listener.lost });
    const fault = faultOfPlayingOn(stream.sink, sink);
    if (!fault) return stream;
    stream.close();
    throw new NoDeviceError(fault);
  }

  const first = await open();
  const device = { delayMs: 0 };
  return {
    name: "pulse",
    device: first.sink,
    firstStream: new PulseStream(format, first, device, listener),
    openStream: async () => new PulseStream(format, await open(), device, listener),
  };
}
