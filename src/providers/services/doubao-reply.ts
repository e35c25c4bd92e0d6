import * as z from "zod/mini";
import { wavOfSamples } from "../http/audio-reply.js";
import { Fault, type FaultKind } from "../http/fault.js";
import { answered, QUOTA_REMEDY } from "../http/refusal.js";
import { fromBase64, parseJson, type Reply, readJson, valueAt } from "../http/reply.js";
import type { Speech } from "../provider.js";
import { ifReadable } from "./shared/timings.js";
import { maybeText } from "./shared/voices.js";

export const SAMPLE_RATE_HZ = 24_000;
const FINISHED = 20_000_000;

const timedWord = z.object({ word: z.string(), startTime: z.number(), endTime: z.number() });
const event = z.object({
  code: z.number(),
  message: maybeText,
  data: maybeText,
  sentence: ifReadable(z.object({ words: z.array(timedWord) })),
});

/** The reply is one JSON event a line, and any of them may be an error. */
export function readSpeech(reply: Reply): Speech {
  const events = reply.body
    .toString()
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => readJson(line, event));
  const failure = events.find(({ code }) => code !== 0 && code !== FINISHED);
  if (failure) throw faultOf(failure.code, failure.message ?? "", reply);
  if (events.at(-1)?.code !== FINISHED) throw new Fault("doubtful", "sent a reply that is cut short");
  const pcm = Buffer.concat(events.map(({ data }) => fromBase64(data ?? "")));
  const words = events
    .flatMap(({ sentence }) => sentence?.words ?? [])
    .map(({ word, startTime, endTime }) => ({ text: word, startSeconds: startTime, endSeconds: endTime }));
  return { audio: wavOfSamples(pcm, SAMPLE_RATE_HZ), words };
}

export function diagnose(reply: Reply, usual: Fault | undefined): Fault | undefined {
  const json = usual && parseJson(reply.body);
  const error = valueAt(json, "header") ?? json;
  const code = valueAt(error, "code");
  return typeof code === "number" && code > FINISHED
    ? faultOf(code, String(valueAt(error, "message") ?? ""), reply)
    : usual;
}

function faultOf(code: number, message: string, { headers }: Reply): Fault {
  const [kind, remedy] = judge(code, message);
  // Their support asks for the log id.
  const logId = headers["x-tt-logid"];
  return new Fault(kind, `${answered(code, message)}${logId ? `, log id ${logId}` : ""}`, { remedy });
}

function judge(code: number, message: string): [FaultKind, string?] {
  if (/resource ID is mismatched/i.test(message))
    return ["provider", "Set resource_id to the one this voice belongs to."];
  if (/quota exceeded.*(?:concurrency|qps)/i.test(message)) return ["throttled", "Lower concurrency."];
  if (/quota/i.test(message)) return ["provider", QUOTA_REMEDY];
  if (code === 45_000_010) return ["provider", "Check DOUBAO_API_KEY, or DOUBAO_APP_ID and DOUBAO_ACCESS_TOKEN."];
  if (code === 45_000_030) return ["provider", "Enable this speech service for the key in the Volcengine console."];
  if (code === 45_000_000) return ["provider", "Check the voice, and that the account may use it."];
  if ([40_402_003, 45_000_001, 45_002_001].includes(code)) return [/speaker/i.test(message) ? "provider" : "sentence"];
  return code >= 50_000_000 ? ["unavailable", "Try again later."] : ["provider"];
}
