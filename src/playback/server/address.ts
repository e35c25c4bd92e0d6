// Where a PulseAudio client looks for its server.
import { execFile } from "node:child_process";
import type { NetConnectOpts } from "node:net";
import { join } from "node:path";

const USUAL_PORT = 4713;
const PACTL_TIMEOUT_MS = 1000;

/** The addresses to try, in order. */
export async function findServerAddresses(env = process.env): Promise<NetConnectOpts[]> {
  const named = env.PULSE_SERVER?.trim() || (await askPactl(env));
  if (named) return named.split(/\s+/).map(parseAddress);
  const folders = [env.PULSE_RUNTIME_PATH, env.XDG_RUNTIME_DIR && join(env.XDG_RUNTIME_DIR, "pulse"), "/var/run/pulse"];
  return folders.flatMap((folder) => (folder ? { path: join(folder, "native") } : []));
}

/** Where it is installed, it also finds a server that only `client.conf` or the X session names. */
function askPactl(env: NodeJS.ProcessEnv): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile("pactl", ["info"], { env: { ...env, LC_ALL: "C" }, timeout: PACTL_TIMEOUT_MS }, (_error, text) =>
      resolve(/^Server String: (.+)$/m.exec(text)?.[1]),
    );
  });
}

function parseAddress(text: string): NetConnectOpts {
  const address = text.replace(/^\{.*?\}/, "");
  if (/^(unix:|\/)/.test(address)) return { path: address.replace(/^unix:/, "") };
  const [, host = "", port = USUAL_PORT] = /^(?:tcp[46]?:)?\[?(.*?)\]?(?::(\d+))?$/.exec(address) ?? [];
  return { host, port: Number(port) };
}
