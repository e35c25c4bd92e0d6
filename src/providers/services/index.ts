import type { ProviderFactory } from "../provider.js";

/** The providers on the network, each loaded only when it is chosen. */
export const SERVICES: Record<string, () => Promise<{ createProvider: ProviderFactory }>> = {};
