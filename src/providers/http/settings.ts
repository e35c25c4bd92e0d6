import * as z from "zod/mini";

export function numberSetting(min: number, max: number): z.ZodMiniOptional<z.ZodMiniNumber> {
  return z.optional(z.number().check(z.gte(min), z.lte(max)));
}

export const ADDRESS_REMEDY =
  "Give an address that starts with http:// or https:// and holds no user name or password.";

export function isAddress(text: string): boolean {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url !== undefined && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}

/** What the table of everything on the network takes. Spread it into a `z.strictObject`. */
export const CONNECTION_SETTINGS = {
  base_url: z.optional(z.string().check(z.refine(isAddress, { error: ADDRESS_REMEDY }))),
  concurrency: z.optional(z.int().check(z.gte(1), z.lte(256))),
  requests_per_minute: numberSetting(0.1, 1_000_000),
  timeout: numberSetting(0.01, 3600),
  retries: z.optional(z.int().check(z.gte(0), z.lte(20))),
};

export type ConnectionSettings = z.infer<z.ZodMiniObject<typeof CONNECTION_SETTINGS>>;
