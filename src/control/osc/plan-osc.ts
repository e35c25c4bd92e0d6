import { isIP } from "node:net";
import { UsageError } from "../../errors.js";
import { type Address, isLoopback, resolveAddress, resolveHost } from "../remote/address.js";
import type { RemoteOptions } from "../remote/options.js";

export interface OscSettings {
  passcode: string | undefined;
  /** Empty to allow any host. */
  allowed: { network: string; prefixBits: number }[];
}

export async function planOsc(
  written: string | number,
  options: RemoteOptions,
  env: Record<string, string | undefined>,
): Promise<{ address: Address; settings: OscSettings }> {
  const address = await resolveAddress("--osc", written);
  // An unset shell variable must not pass for a passcode.
  if (options.oscPasscode?.trim() === "") {
    throw new UsageError({ message: "--osc-passcode is empty.", remedy: "Give one, or leave the flag out." });
  }
  const passcode = options.oscPasscode ?? (env.NARRATE_OSC_PASSCODE?.trim() || undefined);
  const allowed = await Promise.all((options.oscAllow ?? []).flatMap((list) => list.split(",")).map(resolveNetwork));
  if (!isLoopback(address.host) && passcode === undefined && allowed.length === 0) {
    throw new UsageError({
      message: `With --osc ${written}, anyone on the network could fire a cue.`,
      remedy: "Add --osc-allow <hosts> or --osc-passcode <code>, or set NARRATE_OSC_PASSCODE.",
    });
  }
  return { address, settings: { passcode, allowed } };
}

async function resolveNetwork(text: string): Promise<OscSettings["allowed"][number]> {
  const [name = "", ...after] = text.trim().split("/");
  const network = await resolveHost("--osc-allow", name);
  const allBits = isIP(network) === 4 ? 32 : 128;
  const prefix = after.length === 0 ? String(allBits) : after.join("/");
  if (!/^\d+$/.test(prefix) || Number(prefix) > allBits) {
    const remedy = "Give a host, or a network such as 192.168.1.0/24.";
    throw new UsageError({ message: `--osc-allow cannot use "${text}".`, remedy });
  }
  return { network, prefixBits: Number(prefix) };
}
