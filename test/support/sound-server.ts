import { onTestFinished } from "vitest";
import { SoundRig } from "../../scripts/lib/sound-rig.mjs";
import { lacksProgram } from "./needs.js";

export { until } from "../../scripts/lib/sound-rig.mjs";

export const lacksSoundServer = () => lacksProgram("pulseaudio") || lacksProgram("pacat", "pulseaudio-utils");

/** A real sound server and a recorder, for the length of the test. */
export function startSoundServer(options) {
  const rig = new SoundRig(options);
  onTestFinished(() => rig.close());
  return rig.start();
}
