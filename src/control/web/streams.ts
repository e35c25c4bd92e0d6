import type { ServerResponse } from "node:http";
import { plainHost } from "../remote/address.js";
import type { News } from "../remote/messages.js";
import type { ShowLink } from "../remote/show-link.js";
import { SocketPool } from "../remote/socket-pool.js";
import type { Tally } from "../remote/tally.js";
import { type Caption, nextCaption, publicCaption } from "./captions.js";
import { Feed, PULSE, streamMessage } from "./feed.js";

const MOST_OPERATORS = 32;
const MOST_READERS = 500;
const STATUS_INTERVAL_MS = 500;
const PULSE_INTERVAL_MS = 1900;
/** The show's thread reports every second. */
const OLDEST_NEWS_MS = 2000;

type Join = (response: ServerResponse) => void;

/** The show as it is now; undefined before it is ready, and while it is frozen. */
export function freshNews({ latest }: ShowLink): ShowLink["latest"] {
  return latest && Date.now() - latest.atMs < OLDEST_NEWS_MS ? latest : undefined;
}

/** The operator's events and the audience's captions. Both beat only when the show does, so a frozen one goes quiet. */
export function openStreams(link: ShowLink, countDropped: Tally): { events: Join; captions: Join } {
  const countFull = (host: string): void => countDropped(`no room for ${plainHost(host)}`);
  // An operator's oldest connection is likely dead; the oldest reader is likely the projector.
  const operators = new Feed(new SocketPool(MOST_OPERATORS, "oldest", countFull), countDropped);
  const readers = new Feed(new SocketPool(MOST_READERS, "newest", countFull), countDropped);
  const statusMessage = ({ status }: Pick<News, "status">): string =>
    streamMessage({ ...status, nowMs: Date.now() }, "status");
  const captionMessage = (): string => streamMessage(publicCaption(caption, Date.now()));
  let caption: Caption | undefined;
  // Someone joined while the show was starting or frozen, and has been told nothing yet.
  let isCaptionOwed = false;
  let [statusAtMs, pulseAtMs] = [0, 0];

  link.subscribe((news) => {
    const nowMs = performance.now();
    if (news.events.length > 0 || nowMs - statusAtMs >= STATUS_INTERVAL_MS) {
      statusAtMs = nowMs;
      operators.send(news.events.map((event) => streamMessage(event)).join("") + statusMessage(news));
    }
    const shown = caption;
    caption = nextCaption(shown, news, link.rules);
    const isNews = caption !== shown || isCaptionOwed;
    isCaptionOwed = false;
    if (isNews || nowMs - pulseAtMs >= PULSE_INTERVAL_MS) {
      pulseAtMs = nowMs;
      readers.send(isNews ? captionMessage() : PULSE);
    }
    if (news.status.state !== "over") return;
    readers.send(streamMessage({}, "over"));
    for (const feed of [operators, readers]) feed.end();
  });

  return {
    events(response) {
      const news = freshNews(link);
      operators.join(response, news ? statusMessage(news) : PULSE);
    },
    captions(response) {
      isCaptionOwed ||= !freshNews(link);
      readers.join(response, isCaptionOwed ? PULSE : captionMessage());
    },
  };
}
