import { isAbsolute, relative, resolve } from "node:path";
import type { Provider, ProviderSetup } from "../../providers/provider.js";
import { openProvider, PROVIDER_NAMES } from "../../providers/registry.js";
import { stampOf } from "../stamps.js";

/** One name for a provider module however its path was typed, and none that tells where the show lies. */
export function portableProviderName(showDir: string, name: string): string {
  if (!isAbsolute(name) && !/^\.\.?\/|\.[cm]?[jt]s$/.test(name)) return name;
  const path = relative(showDir, resolve(showDir, name));
  return path.startsWith("../") ? path : `./${path}`;
}

/** Keeps providers open, so that `--watch` loads a voice once. One whose setup has changed is opened afresh. */
export class ProviderPool {
  readonly #open = new Map<string, { signature: string; opening: Promise<Provider> }>();

  async open(name: string, setup: ProviderSetup): Promise<Provider> {
    const moduleStamp = PROVIDER_NAMES.includes(name) ? "" : stampOf(resolve(setup.showDir, name));
    const signature = JSON.stringify([setup, moduleStamp]);
    const known = this.#open.get(name);
    if (known?.signature === signature) return known.opening;
    const opening = closeQuietly(known?.opening).then(() => openProvider(name, setup));
    this.#open.set(name, { signature, opening });
    return opening;
  }

  async close(): Promise<void> {
    const all = [...this.#open.values()];
    this.#open.clear();
    await Promise.all(all.map(({ opening }) => closeQuietly(opening)));
  }
}

/** A provider that fails to open has been reported, and one that fails to close has done its work. */
async function closeQuietly(opening: Promise<Provider> | undefined): Promise<void> {
  await opening?.then((provider) => provider.close?.()).catch(() => {});
}
