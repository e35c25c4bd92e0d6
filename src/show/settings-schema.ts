import * as z from "zod/mini";
import { checkTable } from "../text/check-table.js";
import { encodingNamed } from "../text/decode-legacy.js";
import { MAX_PAUSE_SECONDS, MAX_SPEED, MIN_SPEED } from "../text/script-rules.js";

export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

const between = (min: number, max: number): z.ZodMiniNumber<number> => z.number().check(z.gte(min), z.lte(max));

/** `schema`, after `convert` has turned another accepted spelling into the one it checks. */
function spelled<Value>(convert: (value: unknown) => unknown, schema: z.ZodMiniType<Value>): z.ZodMiniType<Value> {
  return z.pipe(z.transform(convert), schema);
}

/** A table whose keys are the user's own names. As a Map, `__proto__` is a name like any other. */
function named<Value>(schema: z.ZodMiniType<Value>): z.ZodMiniType<Map<string, Value>> {
  return spelled((value) => (isTable(value) ? new Map(Object.entries(value)) : value), z.map(z.string(), schema));
}

/** Checks the whole of `narrate.toml`. The schema is built here, so that a show without the file never pays for it. */
export function checkSettings(table: Record<string, unknown>): SettingsTable {
  const text = z.string().check(z.trim(), z.minLength(1));
  // Some engines number their voices.
  const voice = z.optional(spelled((value) => (Number.isInteger(value) ? String(value) : value), text));
  const languageTag = z.string({ error: 'Give a language tag, such as "en", "de" or "pt-BR".' });
  const providerName = z.string({
    error: ({ input }) => (isTable(input) ? "A provider's own settings go under [providers.<name>]." : undefined),
  });
  const choice = {
    provider: z.optional(providerName.check(z.trim(), z.minLength(1))),
    voice,
    language: z.optional(
      spelled(
        (value) =>
          typeof value === "string"
            ? value
                .trim()
                .replaceAll("_", "-")
                .replace(/^[a-z]+/i, (code) => code.toLowerCase())
            : value,
        languageTag.check(z.regex(/^[a-z]{2,3}(-[a-zA-Z\d]{1,8})*$/)),
      ),
    ),
    speed: z.optional(between(MIN_SPEED, MAX_SPEED)),
  };
  const seconds = z.optional(between(0, MAX_PAUSE_SECONDS));
  const anyTable = z.record(z.string(), z.unknown());
  const schema = z.strictObject({
    ...choice,
    lines: z.optional(z.enum(["phrase", "wrap"])),
    loudness: z.optional(z.union([between(-60, -5), z.literal(false)])),
    encoding: z.optional(
      spelled(
        (value) => (typeof value === "string" ? (encodingNamed(value) ?? false) : value),
        z.string({ error: 'Name an encoding, such as "windows-1252", "windows-1251", "macintosh" or "shift_jis".' }),
      ),
    ),
    format: z.optional(z.enum(["wav", "mp3", "flac", "ogg"])),
    sample_rate: z.optional(z.int().check(z.gte(8000), z.lte(192_000))),
    channels: z.optional(z.literal([1, 2])),
    captions: z.optional(
      spelled((value) => (typeof value === "string" ? value.split(/, ?/) : value), z.array(z.enum(["srt", "vtt"]))),
    ),
    timings: z.optional(z.boolean()),
    fallback: z.optional(
      spelled(
        (value) => (typeof value === "string" ? { provider: value } : value),
        z.strictObject({ provider: text, voice }),
      ),
    ),
    pauses: z.optional(z.strictObject({ sentence: seconds, blank_line: seconds })),
    cast: z.optional(named(z.strictObject(choice))),
    pronounce: z.optional(
      named(
        z
          .string({ error: 'Give what to say, and put a name with a dot in quotes: "St. John" = "sin jin".' })
          .check(z.trim(), z.minLength(1)),
      ),
    ),
    providers: z.optional(named(anyTable)),
    listen: z.optional(z.looseObject({ recognizer: z.optional(text) })),
  });
  return checkTable(schema, table, []);
}

export interface CastMember {
  provider?: string;
  voice?: string;
  language?: string;
  speed?: number;
}

/** The file's own names for things, with no default filled in. */
export interface SettingsTable extends CastMember {
  lines?: "phrase" | "wrap";
  loudness?: number | false;
  encoding?: string;
  format?: "wav" | "mp3" | "flac" | "ogg";
  sample_rate?: number;
  channels?: 1 | 2;
  captions?: ("srt" | "vtt")[];
  timings?: boolean;
  fallback?: { provider: string; voice?: string };
  pauses?: { sentence?: number; blank_line?: number };
  cast?: Map<string, CastMember>;
  pronounce?: Map<string, string>;
  providers?: Map<string, Record<string, unknown>>;
  listen?: { recognizer?: string } & Record<string, unknown>;
}
