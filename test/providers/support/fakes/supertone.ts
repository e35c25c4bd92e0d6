import { secondsFor, spokenWav } from "../sound.js";
import { KEY, need, needBetween, needHeader, needOnly, needText, needVoice, pageOf } from "../strict.js";

export const supertone = {
  env: { SUPERTONE_API_KEY: KEY },
  voice: "stock1",
  sampleRateHz: 44_100,
  timings: "phonemes",
  style: "sad",
  voices: ["stock1", "stock2", "clone1"],
  refuse: (status, message) => ({
    status,
    json: { status: "error", message: { message, error: "Error", statusCode: status } },
  }),
  answer(request, hear) {
    needHeader(request, "x-sup-api-key", KEY);
    if (request.path === "/v1/custom-voices")
      return { json: { items: [{ voice_id: "clone1", name: "Me" }], total: 1 } };
    if (request.path === "/v1/voices") {
      needBetween(Number(request.query.page_size), 10, 100, "page_size");
      const { items, next } = pageOf(request.query.next_page_token, ["stock1", "stock2"]);
      return {
        json: {
          items: items.map((id) => ({ voice_id: id, language: ["en"], styles: ["neutral", "sad"] })),
          next_page_token: next,
        },
      };
    }
    needVoice(request.path.replace("/v1/text-to-speech/", ""), this.voices);
    needOnly(request.json, "text language model style output_format include_phonemes voice_settings");
    const { text, language, model, style, include_phonemes: withPhonemes, voice_settings: settings } = request.json;
    needText(text, 300);
    need(/^[a-z]{2}$/.test(language) && model && [undefined, "neutral", "sad"].includes(style), "Bad parameter");
    need(!(withPhonemes && model === "supertonic_api_3"), "No phonemes");
    needBetween(settings.speed, 0.5, 2, "speed");
    hear({ text, speed: settings.speed, style, language });
    const [audio, headers] = [spokenWav(text, 44_100), { "x-audio-length": secondsFor(text) }];
    const phonemes = {
      symbols: ["", "h", "ɐ"],
      start_times_seconds: [0, 0.1, 0.2],
      durations_seconds: [0.1, 0.1, 0.1],
    };
    return withPhonemes
      ? { headers, json: { audio_base64: audio.toString("base64"), phonemes } }
      : { headers, body: audio };
  },
};
