import { ProviderError } from "../provider-error.js";

export type Env = Record<string, string | undefined>;

export interface Key {
  variable: string;
  value: string;
}

/** The first of `variables` that is set. Throws for a value that no header could carry. */
export function findKey(env: Env, ...variables: string[]): Key | undefined {
  for (const variable of variables) {
    const value = env[variable]?.trim();
    if (!value) continue;
    if (/^[!-~]+$/.test(value)) return { variable, value };
    throw new ProviderError("provider", {
      message: `${variable} holds a space, a line break or another character that no key has.`,
      remedy: "Copy the key again.",
    });
  }
  return undefined;
}

export function requireKey(env: Env, service: string, ...variables: string[]): Key {
  const key = findKey(env, ...variables);
  if (!key) throw missingVariable(service, variables.join(" or "));
  return key;
}

export function missingVariable(service: string, wanted: string): ProviderError {
  return new ProviderError("provider", {
    message: `${service} needs ${wanted}, which is not set.`,
    remedy: "Set it in the environment or in the show's .env file.",
  });
}
