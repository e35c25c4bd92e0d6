// Stand-ins for the services, each written from its documented contract. `answer` calls `hear` with what the real
// one would speak, less whatever it would take for markup, and `refuse` frames an error as the real one does.
import { secondsFor, spokenWav, timedWords, toneMp3, tonePcm } from "./sound.js";
import { KEY, need, needBetween, needHeader, needOnly, needRoute, needText, pageOf, xmlText } from "./strict.js";

const TAGS = /\[[^\]]*\]|<[^>]*>/g;
const leadingTag = (text) => /^\[([^\]]*)\]/.exec(text)?.[1];
const needVoice = (voice, voices, status = 404) => need(voices.includes(voice), `Unknown voice ${voice}`, status);

const google = {
  env: {},
  sampleRateHz: 24_000,
  settings: { requests_per_minute: 100_000 },
  refuse: (status, message) => ({ status, body: `<html><title>${message}</title></html>` }),
  async answer(request, hear) {
    needRoute(request, "POST /_/TranslateWebserverUi/data/batchexecute");
    need(request.headers["user-agent"].startsWith("Mozilla/") && request.headers.referer, "Forbidden", 403);
    need(request.headers["content-type"].startsWith("application/x-www-form-urlencoded"), "Not a form");
    const [[[rpc, inner, , kind]]] = JSON.parse(new URLSearchParams(String(request.body)).get("f.req"));
    const [text, language, slow, last] = JSON.parse(inner);
    need(rpc === "jQ1olc" && kind === "generic" && last === "null" && [true, null].includes(slow), "Bad call");
    const isSpoken = text.length <= 200 && ["en", "iw", "zh-CN", "fr-CA"].includes(language);
    if (isSpoken) hear({ text, language, slow });
    const payload = isSpoken ? JSON.stringify([(await toneMp3()).toString("base64")]) : null;
    return {
      body: `)]}'\n\n${JSON.stringify([
        ["wrb.fr", rpc, payload, null, null, null, "generic"],
        ["di", 42],
      ])}`,
    };
  },
};

const openai = {
  env: { OPENAI_API_KEY: KEY },
  isKeyOptional: true,
  path: "/v1",
  sampleRateHz: 24_000,
  style: "whispering",
  refuse: (status, message) => ({ status, json: { error: { message, type: "invalid_request_error", code: null } } }),
  answer(request, hear) {
    needHeader(request, "authorization", `Bearer ${KEY}`);
    needRoute(request, "POST /v1/audio/speech");
    needOnly(request.json, "model input voice speed instructions response_format stream");
    const { model, input, voice, speed, instructions, response_format: format } = request.json;
    need(["tts-1", "tts-1-hd", "gpt-4o-mini-tts"].includes(model), "Unknown model", 404);
    need(format === "wav" && !(instructions && model.startsWith("tts-1")), "Unsupported parameter");
    needVoice(voice.id ?? voice, voice.id ? ["voice_mine"] : ["alloy", "marin"], 400);
    needText(input, model.startsWith("gpt") ? 2000 : 4096);
    needBetween(speed, 0.25, 4, "speed");
    hear({ text: input, speed, style: instructions });
    return { body: [spokenWav(input, 24_000, 0xffff_ffff)] };
  },
};

const kokoro = {
  provider: "openai",
  env: {},
  path: "/v1",
  settings: { model: "kokoro" },
  sampleRateHz: 24_000,
  timings: "words",
  voices: ["af_heart", "bf_emma"],
  refuse: (status, message) => ({ status, json: { detail: { error: "validation_error", message } } }),
  answer(request, hear) {
    if (request.path === "/v1/audio/voices")
      return { json: { voices: [{ id: "af_heart", name: "Heart" }, "bf_emma"] } };
    needRoute(request, "POST /dev/captioned_speech");
    const { model, input, voice, speed, stream, response_format: format } = request.json;
    need(model === "kokoro" && stream === false && format === "wav", "Unsupported parameter");
    for (const part of voice.split("+")) needVoice(part.replace(/\(\d\)/, ""), this.voices, 400);
    needBetween(speed, 0.25, 4, "speed");
    hear({ text: input.replace(/\[[^\]]*\]/g, ""), speed });
    const timestamps = timedWords(input).map(({ word, start, end }) => ({
      word,
      start_time: start - 0.02,
      end_time: end,
    }));
    return {
      json: { audio: spokenWav(input, 24_000, 0xffff_ffff).toString("base64"), audio_format: "wav", timestamps },
    };
  },
};

const elevenlabs = {
  env: { ELEVENLABS_API_KEY: KEY },
  settings: { model: "eleven_v3" },
  sampleRateHz: 24_000,
  timings: "words",
  style: "whispering",
  voices: ["JBFqnCBsd6RMkjVDRZzb", "my/clone"],
  refuse: (status, message) => ({
    status,
    json: { detail: { code: status === 404 ? "voice_not_found" : "error", message } },
  }),
  answer(request, hear) {
    needHeader(request, "xi-api-key", KEY);
    if (request.path === "/v2/voices") {
      needBetween(Number(request.query.page_size), 1, 100, "page_size");
      const { items, next } = pageOf(request.query.next_page_token, this.voices);
      const voices = items.map((id) => ({ voice_id: id, name: "George", category: "premade", labels: {} }));
      return { json: { voices, has_more: Boolean(next), next_page_token: next ?? "stale" } };
    }
    const [, voice = ""] = /^\/v1\/text-to-speech\/([^/]+)\/with-timestamps$/.exec(request.path) ?? [];
    needVoice(decodeURIComponent(voice), this.voices);
    needOnly(request.json, "text model_id language_code voice_settings");
    const { text, model_id: model, language_code: language, voice_settings: settings } = request.json;
    need(language === undefined || (/^[a-z]{2}$/.test(language) && model !== "eleven_multilingual_v2"), "Bad language");
    needText(text, 5000);
    needBetween(settings?.speed, 0.7, 1.2, "speed");
    hear({ text: text.replace(TAGS, "").trim(), speed: settings?.speed, style: leadingTag(text), language });
    const characters = [...text];
    const times = (shift) => characters.map((_, index) => ((index + shift) * secondsFor(text)) / characters.length);
    const alignment = { characters, character_start_times_seconds: times(0), character_end_times_seconds: times(1) };
    const audio = spokenWav(text, Number(/^wav_(\d+)$/.exec(request.query.output_format)[1]), 0x7fff_ffff);
    return { json: { audio_base64: audio.toString("base64"), alignment, normalized_alignment: null } };
  },
};

const SSML = new RegExp(
  '^<speak version="1.0" xmlns="http://www.w3.org/2001/10/synthesis" xmlns:mstts="https://www.w3.org/2001/mstts" ' +
    'xml:lang="(?<language>[a-z]+-[A-Z]+)"><voice name="(?<voice>[^"<]*)">(?<styled><mstts:express-as style="(?<style>[\\w-]+)">)?' +
    '(?<paced><prosody rate="(?<rate>[\\d.]+)">)?(?<text>[^<]*)(?<endPaced></prosody>)?(?<endStyled></mstts:express-as>)?</voice></speak>$',
);

const azure = {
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

const watson = {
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

const inworld = {
  env: { INWORLD_API_KEY: KEY },
  sampleRateHz: 48_000,
  timings: "words",
  style: "say warmly",
  voices: ["Dennis", "workspace__mine"],
  refuse: (status, message) => ({ status, json: { code: { 401: 16, 404: 5 }[status] ?? 3, message, details: [] } }),
  answer(request, hear) {
    needHeader(request, "authorization", `Basic ${KEY}`);
    if (request.path === "/voices/v1/voices") {
      const { items, next } = pageOf(request.query.pageToken, this.voices);
      return { json: { voices: items.map((voiceId) => ({ voiceId, langCode: "EN_US" })), nextPageToken: next ?? "" } };
    }
    needRoute(request, "POST /tts/v1/voice");
    needOnly(request.json, "text voiceId modelId language deliveryMode timestampType audioConfig");
    const { text, voiceId, modelId, language, timestampType, audioConfig } = request.json;
    needVoice(voiceId, this.voices);
    needText(text, 2000);
    need(modelId.startsWith("inworld-tts-2") && audioConfig.audioEncoding === "LINEAR16" && timestampType === "WORD");
    needBetween(audioConfig.speakingRate, 0.5, 1.5, "speakingRate");
    hear({ text: text.replace(TAGS, "").trim(), speed: audioConfig.speakingRate, style: leadingTag(text), language });
    const column = (field) => timedWords(text).map((word) => word[field]);
    const wordAlignment = {
      words: column("word"),
      wordStartTimeSeconds: column("start"),
      wordEndTimeSeconds: column("end"),
    };
    return {
      json: {
        audioContent: spokenWav(text, audioConfig.sampleRateHertz).toString("base64"),
        timestampInfo: { wordAlignment },
      },
    };
  },
};

const supertone = {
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

export const doubaoLines = (...events) => ({
  headers: { "x-tt-logid": "log-1" },
  body: events.map((event, index) => `${index ? "\n" : ""}${JSON.stringify(event)}`),
});

const DOUBAO_RESOURCES = {
  zh_female_vv_uranus_bigtts: "seed-tts-2.0",
  S_mine: "seed-icl-2.0",
  zh_male_a_emo_v2_mars_bigtts: "seed-tts-1.0",
};

const doubao = {
  env: { DOUBAO_API_KEY: KEY },
  sampleRateHz: 24_000,
  timings: "words",
  style: "whispering",
  refuse: (status, message) =>
    status === 401
      ? { status, json: { header: { reqid: "1", code: 45_000_010, message } } }
      : doubaoLines({ code: status === 404 ? 45_000_000 : 45_000_001, message }),
  answer(request, hear) {
    needHeader(request, request.headers["x-api-app-id"] ? "x-api-access-key" : "x-api-key", KEY);
    needRoute(request, "POST /api/v3/tts/unidirectional");
    const { text, speaker, audio_params: params, additions } = request.json.req_params;
    need(
      request.json.user.uid && /^[\da-f-]{36}$/.test(request.headers["x-api-request-id"]) && params.format === "pcm",
    );
    needVoice(speaker, Object.keys(DOUBAO_RESOURCES));
    const resource = request.headers["x-api-resource-id"];
    if (resource !== DOUBAO_RESOURCES[speaker])
      return doubaoLines({ code: 55_000_000, message: "resource ID is mismatched with speaker" });
    need(Buffer.byteLength(text) <= 3000 && Number.isInteger(params.speech_rate), "The text is too long");
    needBetween(params.speech_rate, -50, 100, "speech_rate");
    const {
      context_texts: directions,
      explicit_language: language,
      max_length_to_filter_parenthesis: filtered,
    } = JSON.parse(additions);
    const spoken = filtered === 0 ? text : text.replace(/\([^)]*\)/g, "");
    hear({ text: spoken, speed: 1 + params.speech_rate / 100, style: directions?.[0] ?? params.emotion, language });
    const pcm = tonePcm(secondsFor(text), params.sample_rate);
    const sounds = [pcm.subarray(0, 1001), pcm.subarray(1001)].map((part) => ({
      code: 0,
      data: part.toString("base64"),
    }));
    const isTimed = resource.endsWith("2.0") ? params.enable_subtitle : params.enable_timestamp;
    const words = isTimed
      ? timedWords(text).map(({ word, start, end }) => ({ word, startTime: start, endTime: end }))
      : [];
    return doubaoLines(
      ...sounds,
      { code: 0, data: null, sentence: { text, words } },
      { code: 20_000_000, message: "OK" },
    );
  },
};

const minimax = {
  env: { MINIMAX_API_KEY: KEY },
  sampleRateHz: 32_000,
  timings: "words",
  style: "sad",
  voices: ["English_expressive_narrator", "mine"],
  refuse: (status, message) => ({
    json: { data: null, base_resp: { status_code: { 401: 1004, 404: 20_132 }[status] ?? 2013, status_msg: message } },
  }),
  answer(request, hear) {
    const base_resp = { status_code: 0, status_msg: "success" };
    if (request.path === "/subtitles") {
      needHeader(request, "authorization", undefined);
      const words = timedWords(request.query.text).map(({ word, start, end }) => ({
        word,
        time_begin: start * 1000,
        time_end: end * 1000,
      }));
      return { json: [{ text: request.query.text, time_begin: 0, time_end: 1, timestamped_words: words }] };
    }
    needHeader(request, "authorization", `Bearer ${KEY}`);
    if (request.path === "/v1/get_voice" && request.json.voice_type === "all") {
      return {
        json: {
          system_voice: [{ voice_id: this.voices[0], voice_name: "Narrator" }],
          voice_cloning: [{ voice_id: "mine" }],
          base_resp,
        },
      };
    }
    needRoute(request, "POST /v1/t2a_v2");
    const { model, text, language_boost: language, voice_setting: voice, audio_setting: format } = request.json;
    needVoice(voice.voice_id, this.voices);
    needText(text, 3000);
    need(["English", "Chinese,Yue", "auto"].includes(language) && format.format === "wav", "invalid params");
    need(voice.emotion !== "whisper" || model.startsWith("speech-2.6"), "invalid params");
    needBetween(voice.speed, 0.5, 2, "speed");
    hear({ text: text.replace(/\([^)]*\)|<#[^>]*#>/g, ""), speed: voice.speed, style: voice.emotion, language });
    const subtitles = `${request.origin}/subtitles?text=${encodeURIComponent(text.slice(0, 100))}`;
    const data = { audio: spokenWav(text, format.sample_rate).toString("hex"), status: 2, subtitle_file: subtitles };
    return { json: { data, extra_info: { audio_length: Math.round(secondsFor(text) * 1000) }, base_resp } };
  },
};

export const geminiAudio = (audio, mimeType, finishReason = "STOP") => ({
  json: {
    candidates: [{ finishReason, content: { parts: [{ inlineData: { mimeType, data: audio.toString("base64") } }] } }],
  },
});

const gemini = {
  env: { GEMINI_API_KEY: KEY },
  sampleRateHz: 24_000,
  style: "whispering",
  voices: ["Kore", "Puck"],
  refuse: (status, message) => ({ status, json: { error: { code: status, message, status: "INVALID_ARGUMENT" } } }),
  answer(request, hear) {
    needHeader(request, "x-goog-api-key", KEY, 400);
    if (request.path === "/v1beta/voices") {
      const { items, next } = pageOf(request.query.page_token, this.voices);
      return {
        json: { voices: items.map((id) => ({ id, display_name: id, language_code: "en-US" })), next_page_token: next },
      };
    }
    const [, version] = /^\/v1beta\/models\/gemini-(\d\.\d)-[\w-]+:generateContent$/.exec(request.path) ?? [];
    need(version, "Unknown model", 404);
    const { contents, generationConfig: config } = request.json;
    const [{ text, speechMetadata }] = contents[0].parts;
    const { voiceConfig } = config.speechConfig;
    need(config.responseModalities[0] === "AUDIO" && (version === "3.8" || !speechMetadata), "Unknown field");
    needVoice((version === "3.8" && voiceConfig.voice) || voiceConfig.prebuiltVoiceConfig?.voiceName, this.voices, 400);
    needText(text, 8192);
    hear({ text: text.replace(/<[^>]*>/g, ""), style: speechMetadata?.style });
    if (version === "3.8") return geminiAudio(spokenWav(text, 24_000), "audio/wav");
    return geminiAudio(tonePcm(secondsFor(text), 24_000), "audio/L16;codec=pcm;rate=24000");
  },
};

export const FAKES = { azure, doubao, elevenlabs, gemini, google, inworld, kokoro, minimax, openai, supertone, watson };
