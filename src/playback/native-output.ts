import { fileURLToPath } from "node:url";
import type { AudioFormat } from "../audio/samples.js";
import { workerFile } from "../package-files.js";
import type { Device, Output } from "./output.js";
import { startPlayerProcess } from "./player-process.js";

/** Marks our lines among the complaints that ALSA and JACK print on stderr. */
export const REPORT_PREFIX = "narrate-report ";

/** What miniaudio holds between its ring buffer and the speaker: it does not tell, so this is its usual period. */
const DELAY_MS = 30;

/** In a process of its own, so that a crash or hang in a sound driver cannot take the show with it. */
export function openNative(format: AudioFormat, device: Device | undefined): Promise<Output> {
  return startPlayerProcess({
    name: "native",
    delayMs: DELAY_MS,
    command: process.execPath,
    args: [
      "--max-semi-space-size=1",
      fileURLToPath(workerFile("native-player")),
      String(format.sampleRateHz),
      String(format.channelCount),
      device?.id ?? "default",
    ],
    // The published addon cannot be given a device, but the libraries under it read these.
    env: { NODE_EXTRA_CA_CERTS: "", ...(device && { PULSE_SINK: device.id, ALSA_CARD: device.id }) },
    readLine: (line) => (line.startsWith(REPORT_PREFIX) ? JSON.parse(line.slice(REPORT_PREFIX.length)) : undefined),
  });
}
