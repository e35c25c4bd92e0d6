import { spokenWav } from "../sound.js";
import { KEY, need, needHeader, needRoute, needVoice, xmlText } from "../strict.js";

export const watson = {
  env: { TEXT_TO_SPEECH_APIKEY: KEY },
  path: "/instances/abc",
  voice: "en-US_AllisonExpressive",
  sampleRateHz: 22_050,
  style: "cheerful",
  voices: ["en-US_MichaelV3Voice", "en-US_AllisonExpressive"],
  refuse: (status, error) => ({ status, json: { code: status, error } }),
  answer(request, hear) {
    needHeader(request, "authorization", `Basic ${btoa(`apikey:${KEY}`)}`);
    if (request.path === "/instances/abc/v1/voices")
      return { json: { voices: this.voices.map((name) => ({ name, language: "en-US" })) } };
    needRoute(request, "POST /instances/abc/v1/synthesize");
    needHeader(request, "accept", "audio/wav", 406);
    const { voice, rate_percentage: rate = "0" } = request.query;
    needVoice(voice, this.voices);
    need(/^-?\d+$/.test(rate) && rate >= -50 && rate <= 100, "Bad rate");
    need(Buffer.byteLength(request.json.text) <= 5000, "The text is too long", 413);
    const [, style, inner = request.json.text] =
      /^<express-as style="(\w+)">(.*)<\/express-as>$/.exec(request.json.text) ?? [];
    need(!style || voice.endsWith("Expressive"), "Unsupported element");
    hear({ text: xmlText(inner), speed: 1 + rate / 100, style });
    return { body: [spokenWav(xmlText(inner), 22_050, 0)] };
  },
};
