// What the user has set for all of PulseAudio's clients, in the environment or in client.conf.
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

const COOKIE_BYTES = 256;

/** The sink to ask for in place of the server's default. */
export function readPreferredSink(env = process.env): string | undefined {
  return env.PULSE_SINK || readSetting("default-sink", env);
}

/** Zeros where there is none: PipeWire asks for no cookie, and PulseAudio knows its own user. */
export function readCookie(env = process.env): Buffer {
  const file = env.PULSE_COOKIE || readSetting("cookie-file", env) || "cookie";
  const cookie = Buffer.alloc(COOKIE_BYTES);
  readFirst([resolve(userFolder(env), file)])?.copy(cookie);
  return cookie;
}

/** The user's own file replaces the system's whole. */
function readSetting(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const usualFiles = [join(userFolder(env), "client.conf"), "/etc/pulse/client.conf"];
  const text = readFirst(env.PULSE_CLIENTCONFIG ? [env.PULSE_CLIENTCONFIG] : usualFiles)?.toString() ?? "";
  const settings = [...text.matchAll(/^\s*([\w-]+)\s*=([^#;\n]*)/gm)];
  return settings.findLast(([, key]) => key === name)?.[2]?.trim() || undefined;
}

function userFolder(env: NodeJS.ProcessEnv): string {
  return join(env.XDG_CONFIG_HOME || join(homedir(), ".config"), "pulse");
}

function readFirst(paths: string[]): Buffer | undefined {
  for (const path of paths) {
    try {
      return readFileSync(path);
    } catch {
      // A file that cannot be read must not keep the show from its sound.
    }
  }
  return undefined;
}
