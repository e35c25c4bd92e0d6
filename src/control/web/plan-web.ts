import { isIP } from "node:net";
import { hostname, networkInterfaces } from "node:os";
import { basename } from "node:path";
import { NarrateError } from "../../errors.js";
import { type Address, formatAddress, isLoopback, resolveAddress } from "../remote/address.js";
import type { RemoteOptions } from "../remote/options.js";
import { keepToken, TOKEN_SHAPE } from "./token.js";

export interface WebSettings {
  title: string;
  token: string | undefined;
  isOnLoopback: boolean;
  /** The names, in lower case, that a browser may call this computer by. */
  hostNames: string[];
}

export interface WebPlan {
  address: Address;
  /** Call once the show's lock is held, since it may replace the saved token. */
  settle(warn: (message: string) => void): Promise<WebSettings>;
  origins(port: number): string[];
}

/** Bridges and tunnels, which a phone in the room cannot reach. */
const UNLIKELY_INTERFACE = /^(docker|br-|veth|virbr|vmnet|vboxnet|lxc|lxd|cni|podman|tun|tap|utun|wg|tailscale|zt)/;

export async function planWeb(
  written: string | number,
  showDir: string,
  options: RemoteOptions,
  env: Record<string, string | undefined>,
): Promise<WebPlan> {
  const address = await resolveAddress("--http", written);
  const isOnLoopback = isLoopback(address.host);
  const given = env.NARRATE_HTTP_TOKEN?.trim() || undefined;
  if (given !== undefined && !TOKEN_SHAPE.test(given)) {
    const remedy = "Use 16 to 128 letters, digits, dashes and underscores.";
    throw new NarrateError({ message: "NARRATE_HTTP_TOKEN is too short, too long or has other signs in it.", remedy });
  }
  if (given !== undefined && options.httpNewToken) {
    const remedy = "Change that variable instead.";
    throw new NarrateError({ message: "--http-new-token cannot replace NARRATE_HTTP_TOKEN.", remedy });
  }
  const ownNames = isOnLoopback ? [] : [hostname(), `${hostname().split(".")[0]}.local`];
  const hostNames = ["localhost", address.name, ...ownNames].map((name) => name.toLowerCase());
  return {
    address,
    async settle(warn) {
      const isNew = options.httpNewToken === true;
      const saved = given === undefined && (isNew || !isOnLoopback) ? await keepToken(showDir, isNew, warn) : undefined;
      return { title: basename(showDir), token: given ?? (isOnLoopback ? undefined : saved), isOnLoopback, hostNames };
    },
    origins: (port) => reachableHosts(address.host).map((host) => `http://${formatAddress(host, port)}`),
  };
}

function reachableHosts(bound: string): string[] {
  if (bound !== "0.0.0.0" && bound !== "::") return [bound];
  const hosts = Object.entries(networkInterfaces())
    .sort(([a], [b]) => Number(UNLIKELY_INTERFACE.test(a)) - Number(UNLIKELY_INTERFACE.test(b)))
    .flatMap(([, addresses = []]) => addresses.filter(({ internal, address }) => !internal && isIP(address) === 4))
    .map(({ address }) => address);
  return hosts.length > 0 ? hosts : ["127.0.0.1"];
}
