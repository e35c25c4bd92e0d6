import * as z from "zod/mini";

export function numberSetting(min: number, max: number): z.ZodMiniOptional<z.ZodMiniNumber> {
  return z.optional(z.number().check(z.gte(min), z.lte(max)));
}

/** Why `text` cannot be a service's address, if it cannot. It is never quoted, since it may hold a password. */
export function addressFault(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return "must be an address that starts with http:// or https://";
  return url.username || url.password ? "must not hold a user name or password" : undefined;
}

/** What the table of everything on the network takes. Spread it into a `z.strictObject`. */
export const CONNECTION_SETTINGS = {
  base_url: z.optional(z.string()),
  concurrency: z.optional(z.int().check(z.gte(1), z.lte(256))),
  requests_per_minute: numberSetting(0.1, 1_000_000),
  timeout: numberSetting(0.01, 3600),
  retries: z.optional(z.int().check(z.gte(0), z.lte(20))),
};

export type ConnectionSettings = z.infer<z.ZodMiniObject<typeof CONNECTION_SETTINGS>>;
