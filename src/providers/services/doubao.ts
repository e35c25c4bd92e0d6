import { randomUUID } from "node:crypto";
import type { Access } from "../http/client.js";
import { type Env, findKey, missingVariable, requireKey } from "../http/keys.js";
import type { ProviderFactory } from "../provider.js";
import { diagnose, readSpeech, SAMPLE_RATE_HZ } from "./doubao-reply.js";
import { forLanguage } from "./shared/language.js";
import { serviceProvider } from "./shared/service.js";
import { freeStyle, listedStyle } from "./shared/style.js";
import { baseUrlOf, nameSetting, readTable } from "./shared/table.js";

const NAME = "Doubao";
const DEFAULT_VOICE = "zh_female_vv_uranus_bigtts";
// The whole list needs a second, signing key, so these are only a start.
const STOCK_VOICES = [DEFAULT_VOICE, "zh_female_xiaohe_uranus_bigtts", "zh_male_m191_uranus_bigtts"];
const EMOTIONS = ["happy", "sad", "angry", "surprised", "fear", "hate", "excited", "coldness", "neutral"];
// Naming a language makes it skip words in any other. Unnamed, it reads both Chinese and English.
const EXPLICIT_LANGUAGES = { zh: null, en: null, de: "de", es: "es-mx", fr: "fr", id: "id", ja: "ja", pt: "pt-br" };

export const createProvider: ProviderFactory = (setup) => {
  const settings = readTable(setup, "doubao", { resource_id: nameSetting });
  const resourceFor = (voice: string): string => settings.resource_id ?? usualResource(voice);
  const takesDirections = (voice: string): boolean => resourceFor(voice) === "seed-tts-2.0";

  return serviceProvider(setup, {
    name: NAME,
    settings,
    defaults: { concurrency: 4 },
    ownHosts: /\.(?:bytedance|bytepluses)\.com$/,
    speeds: [0.5, 2],
    access: () => ({
      ...credentials(setup.env),
      baseUrl: baseUrlOf(setup, settings, "https://openspeech.bytedance.com"),
    }),
    diagnose,
    profile: ({ voice = DEFAULT_VOICE, language }) => ({
      voice,
      fingerprint: { resource: resourceFor(voice) },
      // 3,000 bytes of UTF-8.
      maxCharacters: 1000,
      takesStyle: takesDirections(voice) || voice.includes("_emo_"),
      warnings:
        forLanguage(EXPLICIT_LANGUAGES, language) === undefined
          ? [`${NAME} is not known to speak "${language}", and may skip words.`]
          : [],
    }),
    async speak({ text, voice, language, speed, style: direction, signal }, client) {
      const resource = resourceFor(voice);
      const isFree = takesDirections(voice);
      const explicitLanguage = forLanguage(EXPLICIT_LANGUAGES, language) ?? undefined;
      const { style, warnings } = isFree ? freeStyle(direction) : listedStyle(direction, EMOTIONS, voice);
      const audioParams = {
        // As `wav`, every chunk would have a header.
        format: "pcm",
        sample_rate: SAMPLE_RATE_HZ,
        speech_rate: Math.round((speed - 1) * 100),
        emotion: isFree ? undefined : style,
        [resource.endsWith("2.0") ? "enable_subtitle" : "enable_timestamp"]: true,
      };
      const additions = JSON.stringify({
        // Otherwise it drops what stands in parentheses.
        max_length_to_filter_parenthesis: 0,
        explicit_language: explicitLanguage,
        context_texts: isFree && style ? [style] : undefined,
      });
      const call = {
        path: "/api/v3/tts/unidirectional",
        headers: { "x-api-resource-id": resource, "x-api-request-id": randomUUID() },
        json: { user: { uid: "narrate" }, req_params: { text, speaker: voice, audio_params: audioParams, additions } },
        signal,
      };
      return {
        ...(await client.call(call, readSpeech)),
        warnings: [...warnings, ...skipWarnings(text, explicitLanguage)],
      };
    },
    voices: async () =>
      STOCK_VOICES.map((id) => ({ id, language: "zh", description: "more are in the Volcengine console" })),
  });
};

function skipWarnings(text: string, explicitLanguage: string | undefined): string[] {
  if (!explicitLanguage) return [];
  const foreign = (explicitLanguage === "ja" ? /\p{sc=Latin}+/u : /[^\P{L}\p{sc=Latin}]+/u).exec(text)?.[0];
  return foreign ? [`${NAME} skips words of other languages, so listen for "${foreign}".`] : [];
}

function usualResource(voice: string): string {
  if (voice.startsWith("S_")) return "seed-icl-2.0";
  return /_uranus_|^saturn_/.test(voice) ? "seed-tts-2.0" : "seed-tts-1.0";
}

/** One key from the new console, or an app's id and token from the old. */
function credentials(env: Env): Omit<Access, "baseUrl"> {
  const key = findKey(env, "DOUBAO_API_KEY");
  if (key) return { headers: { "x-api-key": key.value }, keyVariable: key.variable };
  const appId = findKey(env, "DOUBAO_APP_ID", "DOUBAO_TTS_APP_ID");
  if (!appId) throw missingVariable(NAME, "DOUBAO_API_KEY (or DOUBAO_APP_ID with DOUBAO_ACCESS_TOKEN)");
  const token = requireKey(env, NAME, "DOUBAO_ACCESS_TOKEN", "DOUBAO_TTS_ACCESS_KEY");
  return { headers: { "x-api-app-id": appId.value, "x-api-access-key": token.value }, keyVariable: token.variable };
}
