import type { Manifest } from "../../show/manifest.js";
import type { Overrides } from "../options.js";

/** The flags a cue was exported with, which say what voice is really in use. A new cue goes by the first cue's. */
export function exportedFlags(manifest: Manifest | undefined, name: string): Overrides {
  return (manifest?.cues.find((cue) => cue.name === name) ?? manifest?.cues[0])?.flags ?? {};
}
