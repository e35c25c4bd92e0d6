import type { IncomingMessage, ServerResponse } from "node:http";
import type { Rules } from "../../perform/machine/state.js";
import type { ShowLink } from "../remote/show-link.js";
import type { Tally } from "../remote/tally.js";
import type { Audience } from "./access.js";
import { CommandDesk } from "./command-desk.js";
import { loadFiles } from "./files.js";
import { failure, type JsonReply, sendJson } from "./respond.js";
import { freshNews, openStreams } from "./streams.js";

const PEAK_COUNT = 200;
const FIRST_SENTENCES = 8;
const LONGEST_FIRST_WORDS = 200;

export interface Route {
  method: "GET" | "POST";
  audience: Audience;
  /** The response lasts, so its connection is counted with its feed. */
  isStream?: boolean;
  serve(response: ServerResponse, query: URLSearchParams): void | Promise<void>;
}

export function createRoutes(link: ShowLink, title: string, countDropped: Tally): Map<string, Route> {
  const streams = openStreams(link, countDropped);
  const commands = new CommandDesk(link);
  const sheet = { title, cues: describeCues(link.rules) };
  const waveforms = new Map<string, Promise<number[] | undefined>>();

  async function status(): Promise<JsonReply> {
    await link.ready;
    const news = freshNews(link);
    return news
      ? { status: 200, body: { ...news.status, nowMs: Date.now() } }
      : failure(503, "The show is not answering.");
  }

  async function waveform(_: IncomingMessage, query: URLSearchParams): Promise<JsonReply> {
    const cue = query.get("cue") ?? "";
    if (!waveforms.has(cue) && sheet.cues.some(({ name }) => name === cue))
      waveforms.set(cue, link.peaks(cue, PEAK_COUNT));
    const peaks = await waveforms.get(cue);
    return peaks ? { status: 200, body: { peaks } } : failure(404, "No playable cue has exactly that name.");
  }

  return new Map<string, Route>([
    ...[...loadFiles()].map(([path, serve]): [string, Route] => [path, { method: "GET", audience: "file", serve }]),
    ["/api/captions", { method: "GET", audience: "public", isStream: true, serve: streams.captions }],
    ["/api/events", { method: "GET", audience: "operator", isStream: true, serve: streams.events }],
    ["/api/status", jsonRoute("GET", status)],
    ["/api/cues", jsonRoute("GET", () => ({ status: 200, body: sheet }))],
    ["/api/waveform", jsonRoute("GET", waveform)],
    ["/api/command", jsonRoute("POST", (request) => commands.take(request))],
  ]);
}

function jsonRoute(
  method: Route["method"],
  answer: (request: IncomingMessage, query: URLSearchParams) => JsonReply | Promise<JsonReply>,
): Route {
  return {
    method,
    audience: "operator",
    serve: async (response, query) => sendJson(response, await answer(response.req, query)),
  };
}

function describeCues({ cues, sampleRateHz }: Rules): { name: string }[] {
  return cues.map(({ name, frames, sentences, fault }) => {
    const opening = sentences.slice(0, FIRST_SENTENCES).map(({ text }) => text.slice(0, LONGEST_FIRST_WORDS));
    const firstWords = [...opening.join(" ")].slice(0, LONGEST_FIRST_WORDS).join("");
    return { name, seconds: Math.round((frames / sampleRateHz) * 1000) / 1000, firstWords, fault: fault ?? null };
  });
}
