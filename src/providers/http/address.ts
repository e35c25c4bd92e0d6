import { ProviderError } from "../provider-error.js";
import { ADDRESS_REMEDY, isAddress } from "./settings.js";

export type Query = Record<string, string | number | undefined>;

/** `source` names the setting or variable that `text` came from. `text` is not quoted: it may hold a password. */
export function parseAddress(text: string, source: string): URL {
  if (isAddress(text)) return new URL(text);
  throw new ProviderError("provider", { message: `${source} is not valid.`, remedy: ADDRESS_REMEDY });
}

/** `path` under `base`, keeping the query of `base`. A `/v1` that ends one and starts the other counts once. */
export function joinAddress(base: URL, path: string, query: Query = {}): URL {
  const url = new URL(base);
  const prefix = base.pathname.replace(/\/+$/, "");
  const version = /\/v\d\w*$/.exec(prefix)?.[0];
  const isDoubled = version !== undefined && /^\/v\d\w*\//.test(path);
  url.pathname = (isDoubled ? prefix.slice(0, -version.length) : prefix) + path;
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  return url;
}

export function isLoopback(url: URL): boolean {
  return /^(?:(?:.+\.)?localhost\.?|127(?:\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(url.hostname);
}
