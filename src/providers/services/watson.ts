import * as z from "zod/mini";
import { wholeAudio } from "../http/audio-reply.js";
import { readJson } from "../http/reply.js";
import type { ProviderFactory } from "../provider.js";
import { forLanguage, languageWarnings } from "./shared/language.js";
import { escapeXml } from "./shared/markup.js";
import { serviceProvider } from "./shared/service.js";
import { listedStyle } from "./shared/style.js";
import { readTable } from "./shared/table.js";
import { describe, maybeText, noDefaultVoice } from "./shared/voices.js";
import { watsonAccess } from "./watson-credentials.js";

const NAME = "IBM Watson";
const STYLES = ["cheerful", "empathetic", "neutral", "uncertain"];

const DEFAULT_VOICES = {
  de: "de-DE_BirgitV3Voice",
  en: "en-US_MichaelV3Voice",
  "en-gb": "en-GB_KateV3Voice",
  es: "es-ES_LauraV3Voice",
  fr: "fr-FR_ReneeV3Voice",
  it: "it-IT_FrancescaV3Voice",
  ja: "ja-JP_EmiV3Voice",
  pt: "pt-BR_IsabelaV3Voice",
};

const voiceList = z.object({
  voices: z.array(z.object({ name: z.string(), language: maybeText, gender: maybeText, description: maybeText })),
});

export const createProvider: ProviderFactory = (setup) => {
  const settings = readTable(setup, "watson", {});
  return serviceProvider(setup, {
    name: NAME,
    settings,
    defaults: { concurrency: 4 },
    ownHosts: /\.cloud\.ibm\.com$/,
    speeds: [0.5, 2],
    access: () => watsonAccess(setup, settings.base_url),
    profile({ voice: chosen, language, speed }) {
      const voice = chosen ?? forLanguage(DEFAULT_VOICES, language) ?? noDefaultVoice(NAME, "watson", language);
      const warnings = languageWarnings(voice, /^[a-z]{2}-[A-Z]{2}(?=_)/.exec(voice)?.[0], language);
      if (speed !== 1 && voice.endsWith("Natural")) warnings.push(`${NAME} may ignore speed on a Natural voice.`);
      // The limit is 5 KB with markup, and an escaped quotation mark takes six bytes.
      return { voice, maxCharacters: 800, takesStyle: voice.endsWith("Expressive"), warnings };
    },
    speak({ text, voice, speed, style: direction, signal }, client) {
      const { style, warnings } = listedStyle(direction, STYLES, voice);
      const call = {
        path: "/v1/synthesize",
        query: { voice, rate_percentage: Math.round((speed - 1) * 100) || undefined },
        headers: { accept: "audio/wav" },
        // It reads all input as SSML.
        json: { text: style ? `<express-as style="${style}">${escapeXml(text)}</express-as>` : escapeXml(text) },
        signal,
      };
      return client.call(call, ({ body }) => ({ audio: wholeAudio(body), warnings }));
    },
    voices: (client) =>
      client.call({ path: "/v1/voices" }, ({ body }) =>
        readJson(body, voiceList).voices.map(({ name, language, gender, description }) => ({
          id: name,
          language: language ?? undefined,
          description: describe(description ?? gender),
        })),
      ),
  });
};
