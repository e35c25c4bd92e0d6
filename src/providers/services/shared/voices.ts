import * as z from "zod/mini";
import { abortable } from "../../http/abortable.js";
import type { Client } from "../../http/client.js";
import { ProviderError } from "../../provider-error.js";

const MAX_PAGES = 200;

export const maybeText = z.nullish(z.string());

export function describe(...parts: (string | null | undefined)[]): string | undefined {
  return parts.filter(Boolean).join(", ") || undefined;
}

/** Reads page after page, until one names no next. */
export async function allPages<T>(
  service: string,
  readPage: (token: string | undefined) => Promise<{ items: T[]; next?: string | null }>,
): Promise<T[]> {
  const pages: T[][] = [];
  const tokens = new Set<string>();
  for (let token: string | undefined; ; ) {
    const { items, next } = await readPage(token);
    pages.push(items);
    if (!next) return pages.flat();
    if (tokens.has(next) || pages.length === MAX_PAGES) {
      throw new ProviderError("provider", {
        message: `${service}'s list of voices never ends.`,
        remedy: "Try again later.",
      });
    }
    tokens.add(next);
    token = next;
  }
}

/** One fetch for all the sentences that need it. A failure is not kept, and one sentence's abort spares the rest. */
export function fetchedOnce<T>(
  fetch: (client: Client) => Promise<T>,
): (client: Client, signal: AbortSignal) => Promise<T> {
  let fetching: Promise<T> | undefined;
  return (client, signal) => {
    signal.throwIfAborted();
    fetching ??= fetch(client).catch((error) => {
      fetching = undefined;
      throw error;
    });
    return abortable(fetching, signal);
  };
}

export function noDefaultVoice(service: string, provider: string, language?: string): never {
  throw new ProviderError("provider", {
    message: `${service} has no default voice${language ? ` for the language "${language}"` : ""}.`,
    remedy: `Set voice to one from \`narrate voices --provider ${provider}\`.`,
  });
}
