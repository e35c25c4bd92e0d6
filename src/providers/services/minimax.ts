import * as z from "zod/mini";
import { requireKey } from "../http/keys.js";
import { readJson } from "../http/reply.js";
import type { ProviderFactory } from "../provider.js";
import { diagnose, fetchWords, readSpeech } from "./minimax-reply.js";
import { forLanguage } from "./shared/language.js";
import { withoutParentheses, withoutTags } from "./shared/markup.js";
import { serviceProvider } from "./shared/service.js";
import { listedStyle } from "./shared/style.js";
import { baseUrlOf, nameSetting, readTable } from "./shared/table.js";
import { describe, maybeText } from "./shared/voices.js";

const NAME = "MiniMax";
const EMOTIONS = ["happy", "sad", "angry", "fearful", "disgusted", "surprised", "calm"];
const TABLE = { model: nameSetting, pitch: z.optional(z.int().check(z.gte(-12), z.lte(12))) };

const LANGUAGE_NAMES: Record<string, string> = Object.fromEntries(
  `af:Afrikaans ar:Arabic bg:Bulgarian ca:Catalan cs:Czech da:Danish de:German el:Greek en:English es:Spanish fa:Persian
  fi:Finnish fil:Filipino fr:French he:Hebrew hi:Hindi hr:Croatian hu:Hungarian id:Indonesian it:Italian ja:Japanese
  ko:Korean ms:Malay nb:Norwegian nl:Dutch nn:Nynorsk no:Norwegian pl:Polish pt:Portuguese ro:Romanian ru:Russian
  sk:Slovak sl:Slovenian sv:Swedish ta:Tamil th:Thai tl:Filipino tr:Turkish uk:Ukrainian vi:Vietnamese
  yue:Chinese,Yue zh:Chinese zh-hk:Chinese,Yue`
    .split(/\s+/)
    .map((pair) => pair.split(":")),
);

const voiceGroup = z.nullish(z.array(z.object({ voice_id: z.string(), voice_name: maybeText })));
const voiceList = z.object({ system_voice: voiceGroup, voice_cloning: voiceGroup, voice_generation: voiceGroup });

export const createProvider: ProviderFactory = (setup) => {
  const settings = readTable(setup, "minimax", TABLE);
  const { model = "speech-2.8-hd", pitch } = settings;
  const emotions = model.startsWith("speech-2.6") ? [...EMOTIONS, "fluent", "whisper"] : EMOTIONS;

  return serviceProvider(setup, {
    name: NAME,
    settings,
    defaults: { concurrency: 2 },
    ownHosts: /\.(?:minimax\.io|minimaxi\.com)$/,
    speeds: [0.5, 2],
    access() {
      const key = requireKey(setup.env, NAME, "MINIMAX_API_KEY");
      const baseUrl = baseUrlOf(setup, settings, "https://api.minimax.io", "MINIMAX_API_HOST");
      return { baseUrl, headers: { authorization: `Bearer ${key.value}` }, keyVariable: key.variable };
    },
    diagnose,
    profile: ({ voice = "English_expressive_narrator", language }) => ({
      voice,
      fingerprint: { model, pitch },
      // More would have to be streamed.
      maxCharacters: 3000,
      takesStyle: true,
      warnings: forLanguage(LANGUAGE_NAMES, language)
        ? []
        : [`${NAME} does not list the language "${language}", so it will guess.`],
    }),
    withoutMarkup: (text) => withoutTags(withoutParentheses(text)),
    async speak({ text, voice, language, speed, style: direction, signal }, client) {
      const { style: emotion, warnings } = listedStyle(direction, emotions, voice);
      const json = {
        model,
        text,
        language_boost: forLanguage(LANGUAGE_NAMES, language) ?? "auto",
        voice_setting: { voice_id: voice, speed, pitch, emotion },
        audio_setting: { format: "wav", sample_rate: 32_000, channel: 1 },
        subtitle_enable: true,
        subtitle_type: "word",
      };
      const { audio, subtitleUrl } = await client.call({ path: "/v1/t2a_v2", json, signal }, readSpeech);
      const timings = subtitleUrl ? await fetchWords(subtitleUrl, setup.env, signal) : {};
      return { audio, words: timings.words, warnings: [...warnings, ...(timings.warnings ?? [])] };
    },
    voices: (client) =>
      client.call({ path: "/v1/get_voice", json: { voice_type: "all" } }, ({ body }) =>
        Object.entries(readJson(body, voiceList)).flatMap(([group, voices]) =>
          (voices ?? []).map(({ voice_id: id, voice_name: name }) => ({
            id,
            description: describe(name, group === "system_voice" ? undefined : "your own"),
          })),
        ),
      ),
  });
};
