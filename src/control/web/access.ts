// Who may ask for what. Pure.
import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import { isLoopback } from "../remote/address.js";
import { isSameSecret } from "../remote/same-secret.js";
import type { WebSettings } from "./plan-web.js";

/** A `file` holds nothing of the show, so a link from anywhere may lead to it. */
export type Audience = "file" | "public" | "operator";

export interface Denial {
  status: 401 | 403;
  reason: string;
}

export function denialOf(headers: IncomingHttpHeaders, audience: Audience, settings: WebSettings): Denial | undefined {
  const host = headers.host?.toLowerCase() ?? "";
  if (!isOwnHost(host, settings)) {
    return { status: 403, reason: "This computer does not go by that name. Use the address that narrate printed." };
  }
  if (audience === "file") return undefined;
  const { origin, "sec-fetch-site": site = "none" } = headers;
  const isOwnOrigin = origin === undefined || origin === `http://${host}` || origin === `https://${host}`;
  if (!isOwnOrigin || (site !== "none" && site !== "same-origin")) {
    return { status: 403, reason: "A page from another origin may not use this show." };
  }
  if (audience === "public" || settings.token === undefined) return undefined;
  const [, given = ""] = /^Bearer +(\S+)$/i.exec(headers.authorization ?? "") ?? [];
  return isSameSecret(given, settings.token) ? undefined : { status: 401, reason: "The token is missing or wrong." };
}

/**
 * A hostile site can point its own name at this computer (DNS rebinding), but cannot make a browser send another name,
 * or an IP address, as Host. The port is not compared, since a tunnel changes it.
 */
function isOwnHost(host: string, { hostNames, isOnLoopback }: WebSettings): boolean {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::\d+)?$/.exec(host) ?? [];
  const name = bracketed ?? plain ?? "";
  return hostNames.includes(name) || (isOnLoopback ? isLoopback(name) : isIP(name) !== 0);
}
