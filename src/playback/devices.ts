import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { NarrateError } from "../errors.js";
import type { Device, OutputName } from "./output.js";
import { DUMMY_SINK } from "./pulse-output.js";

const LISTING_TIMEOUT_MS = 5000;

function outputOf(command: string, args: string[]): Promise<string | undefined> {
  const options = { env: { ...process.env, LC_ALL: "C" }, timeout: LISTING_TIMEOUT_MS };
  return new Promise((resolve) => execFile(command, args, options, (error, text) => resolve(error ? undefined : text)));
}

/** The devices an output can reach; undefined where there is nothing to ask. */
export async function listDevices(output: OutputName): Promise<Device[] | undefined> {
  if (output === "null") return undefined;
  const isMac = process.platform === "darwin";
  // On Linux the native output, too, goes through the sound server where one runs.
  const sinks = isMac && output === "native" ? undefined : await listSinks();
  if (sinks || output === "pulse") return sinks;
  if (isMac) return parseSystemProfile(await outputOf("system_profiler", ["SPAudioDataType", "-json"]));
  const [cards, streams] = await Promise.all(
    ["cards", "pcm"].map((name) => readFile(`/proc/asound/${name}`, "utf8").catch(() => undefined)),
  );
  return cards === undefined ? undefined : parseAlsaCards(cards, streams ?? "");
}

async function listSinks(): Promise<Device[] | undefined> {
  const [sinks, info] = await Promise.all([outputOf("pactl", ["list", "sinks"]), outputOf("pactl", ["info"])]);
  if (sinks === undefined) return undefined;
  const field = (text: string, name: string): string => new RegExp(`^\\s*${name}: (.*)$`, "m").exec(text)?.[1] ?? "";
  return sinks
    .split(/^Sink #/m)
    .slice(1)
    .map((sink) => ({
      id: field(sink, "Name"),
      description: field(sink, "Description"),
      isDefault: field(sink, "Name") === field(info ?? "", "Default Sink"),
      isSilenced: field(sink, "Mute") === "yes" || !/[1-9]\d*%/.test(field(sink, "Volume")),
    }))
    .filter(({ id }) => id !== DUMMY_SINK);
}

export function parseAlsaCards(cards: string, streams: string): Device[] {
  const playing = [...streams.matchAll(/^(\d+)-.*playback/gm)].map((match) => Number(match[1]));
  return [...cards.matchAll(/^\s*(\d+) \[(\S+)\s*\]: .*? - (.*)$/gm)]
    .filter(([, number]) => playing.includes(Number(number)))
    .map(([, number, id = "", description = ""]) => ({ id, description, isDefault: number === "0" }));
}

export function parseSystemProfile(json: string | undefined): Device[] | undefined {
  try {
    const items: Record<string, unknown>[] = JSON.parse(json ?? "").SPAudioDataType[0]._items;
    return items
      .filter((item) => item.coreaudio_device_output)
      .map((item) => ({
        id: String(item._name),
        description: String(item.coreaudio_device_manufacturer ?? ""),
        isDefault: item.coreaudio_default_audio_output_device === "spaudio_yes",
      }));
  } catch {
    return undefined;
  }
}

/** By its id, or an unambiguous part of its id or description. */
export function pickDevice(devices: readonly Device[], wanted: string): Device {
  const exact = devices.filter(({ id }) => id === wanted);
  const matches = exact.length
    ? exact
    : devices.filter(({ id, description }) => `${id}\n${description}`.toLowerCase().includes(wanted.toLowerCase()));
  const [match] = matches;
  if (match && matches.length === 1) return match;
  const choices = (match ? matches : devices).map(({ id }) => id).join(", ");
  throw new NarrateError({
    message: match ? `More than one sound device matches "${wanted}".` : `There is no sound device "${wanted}".`,
    remedy: choices ? `Choose from: ${choices}.` : "Connect it and see `narrate devices`.",
  });
}
