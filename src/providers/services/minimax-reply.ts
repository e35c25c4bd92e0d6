import { buffer } from "node:stream/consumers";
import * as z from "zod/mini";
import { wholeAudio } from "../http/audio-reply.js";
import { download } from "../http/download.js";
import { Fault, type FaultKind } from "../http/fault.js";
import type { Env } from "../http/keys.js";
import { answered, QUOTA_REMEDY, VOICE_REMEDY } from "../http/refusal.js";
import { fromHex, parseJson, type Reply, readJson, valueAt } from "../http/reply.js";
import type { Speech } from "../provider.js";
import { ifReadable } from "./shared/timings.js";
import { maybeText } from "./shared/voices.js";

const FINISHED = 2;

const CODES: [codes: number[], kind: FaultKind, remedy?: string][] = [
  [[1002, 1039, 1041, 2045], "throttled", "Set requests_per_minute to what the plan allows."],
  [[1000, 1001, 1024, 1033], "unavailable", "Try again later."],
  [[1004, 2049], "provider", "Check MINIMAX_API_KEY. A mainland key needs MINIMAX_API_HOST=https://api.minimaxi.com."],
  [[1008, 2056], "provider", QUOTA_REMEDY],
  [[2042, 2054, 20132], "provider", VOICE_REMEDY],
  [[1026, 1027, 1042], "sentence", "Reword the sentence."],
];

/** Its errors come as HTTP 200. */
export function diagnose({ body }: Reply, usual: Fault | undefined): Fault | undefined {
  const outcome = valueAt(parseJson(body), "base_resp");
  const code = valueAt(outcome, "status_code");
  if (typeof code !== "number" || code === 0) return usual;
  const words = String(valueAt(outcome, "status_msg") ?? "");
  const isAboutText = code === 2013 && /text|emotion/i.test(words);
  const [, kind = isAboutText ? "sentence" : "provider", remedy] = CODES.find(([codes]) => codes.includes(code)) ?? [];
  return new Fault(kind, answered(code, words), { remedy });
}

const speech = z.object({
  data: z.nullish(z.object({ audio: maybeText, status: z.optional(z.number()), subtitle_file: maybeText })),
  extra_info: ifReadable(z.object({ audio_length: z.number() })),
});

export function readSpeech({ body }: Reply): { audio: Buffer; subtitleUrl?: string | null } {
  const { data, extra_info: info } = readJson(body, speech);
  if ((data?.status ?? FINISHED) !== FINISHED) throw new Fault("doubtful", "sent audio that is not finished");
  return {
    audio: wholeAudio(fromHex(data?.audio ?? ""), info && info.audio_length / 1000),
    subtitleUrl: data?.subtitle_file,
  };
}

const span = { time_begin: z.number(), time_end: z.number() };
const subtitles = z.array(
  z.object({
    text: z.string(),
    ...span,
    timestamped_words: z.nullish(z.array(z.object({ word: z.string(), ...span }))),
  }),
);

/** The timings lie in a file on another host, which gets no key. The audio is paid for, so a failure only warns. */
export async function fetchWords(url: string, env: Env, signal: AbortSignal): Promise<Omit<Speech, "audio">> {
  try {
    const options = { env, signal, maxBytes: 2 ** 20, stallSeconds: 10, retries: 1 };
    const entries = readJson(await download(new URL(url), options, buffer), subtitles);
    // An entry without words of its own is a word only if it is not a whole phrase.
    const areWords = entries.length > 1 && entries.every(({ text }) => !/\S\s+\S/.test(text));
    const words = entries
      .flatMap((entry) => entry.timestamped_words ?? (areWords ? [{ ...entry, word: entry.text }] : []))
      .map(({ word, time_begin, time_end }) => ({
        text: word,
        startSeconds: time_begin / 1000,
        endSeconds: time_end / 1000,
      }));
    return { words };
  } catch {
    signal.throwIfAborted();
    return { warnings: ["MiniMax's word timings could not be fetched, so this take has none."] };
  }
}
