import { spokenWav } from "../sound.js";
import { KEY, need, needBetween, needHeader, needRoute, needVoice, xmlText } from "../strict.js";

const SSML = new RegExp(
  '^<speak version="1.0" xmlns="http://www.w3.org/2001/10/synthesis" xmlns:mstts="https://www.w3.org/2001/mstts" ' +
    'xml:lang="(?<language>[a-z]+-[A-Z]+)"><voice name="(?<voice>[^"<]*)">(?<styled><mstts:express-as style="(?<style>[\\w-]+)">)?' +
    '(?<paced><prosody rate="(?<rate>[\\d.]+)">)?(?<text>[^<]*)(?<endPaced></prosody>)?(?<endStyled></mstts:express-as>)?</voice></speak>$',
);

export const azure = {
  env: { SPEECH_KEY: KEY },
  sampleRateHz: 24_000,
  style: "whispering",
  voices: ["en-US-JennyNeural", "en-US-Ava:DragonHDLatestNeural"],
  refuse: (status) => ({ status }),
  answer(request, hear) {
    needHeader(request, "ocp-apim-subscription-key", KEY);
    if (request.path === "/cognitiveservices/voices/list") {
      const [jenny, ava] = this.voices.map((ShortName) => ({ ShortName, Locale: "en-US", Gender: "Female" }));
      return { json: [{ ...jenny, StyleList: ["sad", "whispering"] }, ava] };
    }
    needRoute(request, "POST /cognitiveservices/v1");
    needHeader(request, "content-type", "application/ssml+xml", 415);
    needHeader(request, "x-microsoft-outputformat", "riff-24khz-16bit-mono-pcm", 400);
    const ssml = SSML.exec(request.body)?.groups;
    need(ssml && request.headers["user-agent"] && !ssml.styled === !ssml.endStyled && !ssml.paced === !ssml.endPaced);
    needVoice(ssml.voice, this.voices, 400);
    const [text, speed] = [xmlText(ssml.text), Number(ssml.rate ?? 1)];
    needBetween(speed, 0.5, 2, "rate");
    hear({ text: ssml.voice.includes(":") ? text.replace(/\[[^\]]*\]/g, "") : text, speed, style: ssml.style });
    return { body: [spokenWav(text, 24_000)] };
  },
};
