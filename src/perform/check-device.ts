import type { AudioFormat } from "../audio/samples.js";
import type { Problem } from "../errors.js";
import { openAudition } from "../playback/audition.js";
import { makeChime } from "../playback/chime.js";
import type { OutputChoice } from "../playback/device.js";

const USUAL_FORMAT: AudioFormat = { sampleRateHz: 48_000, channelCount: 2 };
export const NULL_OUTPUT_WARNING = "Nothing will be heard: the output is null.";

export interface DeviceCheckOptions extends OutputChoice {
  /** Also play a chime. */
  sound?: boolean;
}

/** Opens the device as the show would. Throws if it does not open. */
export async function checkDevice(
  showFormat: AudioFormat | undefined,
  { sound, output, device }: DeviceCheckOptions,
): Promise<{ description: string; problems: Problem[]; warnings: Problem[] }> {
  const format = showFormat ?? USUAL_FORMAT;
  const problems: Problem[] = [];
  const audition = await openAudition(format, { output, device, onWarning: (mute) => problems.push(mute) });
  if (sound) audition.play(makeChime(format));
  await audition.finish();
  const { opened } = audition;
  const opens = `${opened.output} (${opened.device}) opens`;
  if (opened.output === "null") {
    const warnings = [{ message: NULL_OUTPUT_WARNING }];
    return { description: `${opens}, but nothing will be heard`, problems, warnings };
  }
  return { description: sound ? `${opens}, and took three rising notes` : opens, problems, warnings: [] };
}
