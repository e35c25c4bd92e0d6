import { readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { ProviderSetup } from "../provider.js";

/** Where `narrate voices add` keeps models, for all of this user's shows. */
export function voicesDir(env: ProviderSetup["env"]): string {
  const usual = join(
    env.HOME || homedir(),
    process.platform === "darwin" ? "Library/Application Support" : ".local/share",
  );
  return join(env.XDG_DATA_HOME && isAbsolute(env.XDG_DATA_HOME) ? env.XDG_DATA_HOME : usual, "narrate/voices");
}

export function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

export function installedModels(env: ProviderSetup["env"]): string[] {
  const dir = voicesDir(env);
  if (!isFolder(dir)) return [];
  return readdirSync(dir)
    .filter((name) => !name.startsWith(".") && isFolder(join(dir, name)))
    .sort();
}
