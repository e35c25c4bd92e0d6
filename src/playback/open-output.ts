import type { AudioFormat } from "../audio/samples.js";
import { errorMessage, NarrateError } from "../errors.js";
import { listDevices, pickDevice } from "./devices.js";
import { openNative } from "./native-output.js";
import { openNull } from "./null-output.js";
import { NoDeviceError, type Output, type OutputChoice } from "./output.js";
import { ONLY_DUMMY, openPulse } from "./pulse-output.js";

/** Opens a real device or throws: only `null` may play into nothing. */
export async function openOutput(format: AudioFormat, choice: OutputChoice): Promise<Output> {
  const { output = "auto", device: wanted } = choice;
  if (output === "null") return openNull();
  const device = wanted === undefined ? undefined : pickDevice((await listDevices(output)) ?? [], wanted);
  const reasons: string[] = [];

  if (output !== "native") {
    try {
      return await openPulse(format, device?.id);
    } catch (error) {
      reasons.push(errorMessage(error));
      // The native output would reach the same dummy.
      if (output === "pulse" || errorMessage(error) === ONLY_DUMMY) throw new NoDeviceError(errorMessage(error));
    }
  }

  if (device && !device.isDefault && process.platform === "darwin") {
    throw new NarrateError({
      message: "On macOS narrate plays through the system's output only.",
      remedy: `Choose "${device.id}" in System Settings, Sound.`,
    });
  }
  const [opened, devices] = await Promise.all([openNative(format, device).catch(errorMessage), listDevices("native")]);
  if (typeof opened === "string") throw new NoDeviceError([...reasons, opened].join(", and "));
  if (devices?.length !== 0) return opened;
  await opened.close();
  throw new NoDeviceError("the system lists no output");
}
