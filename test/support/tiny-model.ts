// Real ONNX models with the inputs, outputs and metadata of the published ones, but no weights. Each token becomes
// a short tone: its pitch tells the token and the speaker, and its length follows the speed.
import { writeFiles } from "./cli.js";

const varint = (value) => {
  const bytes = [];
  for (let rest = BigInt.asUintN(64, BigInt(value)); bytes.length === 0 || rest > 0n; rest >>= 7n) {
    bytes.push(Number(rest & 127n) | (rest > 127n ? 128 : 0));
  }
  return Buffer.from(bytes);
};
const number = (field, value) => Buffer.concat([varint(field << 3), varint(value)]);
const nested = (field, ...parts) => {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([varint((field << 3) | 2), varint(body.length), body]);
};

const [FLOAT, INT64] = [1, 7];
const port = (field, name, type, dimensions) => {
  const shape = dimensions.map((size) => nested(1, typeof size === "number" ? number(1, size) : nested(2, size)));
  return nested(field, nested(1, name), nested(2, nested(1, number(1, type), nested(2, ...shape))));
};
const input = (...description) => port(11, ...description);
const scalar = (name, value) =>
  nested(5, number(2, FLOAT), nested(8, name), nested(9, new Float32Array([value]).buffer));
const integers = (name, values) =>
  nested(
    5,
    number(1, values.length),
    number(2, INT64),
    nested(8, name),
    nested(9, BigInt64Array.from(values, BigInt).buffer),
  );
const node = (output, operator, inputs, ...attributes) =>
  nested(1, ...inputs.map((name) => nested(1, name)), nested(2, output), nested(4, operator), ...attributes);
const toFloat = (output, from) =>
  node(output, "Cast", [from], nested(5, nested(1, "to"), number(3, FLOAT), number(20, 2)));

export const TINY_MODEL = { sampleRateHz: 22050, radiansPerToken: 0.002, radiansPerSpeaker: 0.5, lowestRadians: 0.06 };
/** Piper puts a pad token after each phoneme, so its tokens are half as long. */
export const SAMPLES_PER_TOKEN = { vits: 600, kokoro: 1200, kitten: 1200 };

function onnx(family, speakerCount, metadata) {
  const ownParts =
    family === "vits"
      ? [
          input("input_lengths", INT64, [1]),
          ...(metadata.comment === "piper"
            ? [input("scales", FLOAT, [3]), integers("second", [1]), node("stretch", "Gather", ["scales", "second"])]
            : ["noise", "stretch", "duration_noise"].map((name) => input(name, FLOAT, [1]))),
          ...(speakerCount > 1 ? [input("sid", INT64, [1]), toFloat("speaker", "sid")] : [scalar("speaker", 0)]),
        ]
      : [
          input("style", FLOAT, [1, 256]),
          input("speed", FLOAT, [1]),
          node("stretch", "Reciprocal", ["speed"]),
          node("speaker", "ReduceMean", ["style"]),
        ];
  const graph = nested(
    7,
    nested(2, "tones"),
    input("input", INT64, [1, "tokens"]),
    ...ownParts,
    ...Object.entries({ zero: 0, one: 1, level: 0.3, length: SAMPLES_PER_TOKEN[family], ...TINY_MODEL }).map(
      ([name, value]) => scalar(name, value),
    ),
    integers("asColumn", [-1, 1]),
    integers("asAudio", [1, 1, -1]),
    toFloat("ids", "input"),
    node("column", "Reshape", ["ids", "asColumn"]),
    node("byToken", "Mul", ["column", "radiansPerToken"]),
    node("bySpeaker", "Mul", ["speaker", "radiansPerSpeaker"]),
    node("pitch", "Sum", ["byToken", "bySpeaker", "lowestRadians"]),
    node("samples", "Mul", ["stretch", "length"]),
    node("limit", "Squeeze", ["samples"]),
    node("time", "Range", ["zero", "limit", "one"]),
    node("phase", "Mul", ["pitch", "time"]),
    node("wave", "Sin", ["phase"]),
    node("quiet", "Mul", ["wave", "level"]),
    node("output", "Reshape", ["quiet", "asAudio"]),
    port(12, "output", FLOAT, [1, 1, "samples"]),
  );
  const entries = Object.entries(metadata).filter(([, value]) => value !== undefined);
  const properties = entries.map(([key, value]) => nested(14, nested(1, key), nested(2, String(value))));
  return Buffer.concat([number(1, 8), graph, nested(8, number(2, 13)), ...properties]);
}

export const TINY_SYMBOLS = [
  ..."_^$ !',-.:;?abcdefhijklmnopqrstuvwxyzæçðøħŋœɐɑɒɓɔɕɖɗɘəɚɛɜɟɡɣɤɨɪɫɬɭɯɲɳɵɸɹɻɾʀʁʂʃʈʉʊʋʌʍʎʐʑʒʔʝʲˈˌːβθχᵻ0123456789\u0303\u0327\u0329\u032a",
];

const STYLES = { kokoro: [510, 1, 256], kitten: [1, 256] };
const FAMILY_METADATA = {
  vits: { model_type: "vits", comment: "piper" },
  kokoro: { model_type: "kokoro", version: 2 },
  kitten: { model_type: "kitten-tts" },
};

/** Writes a model folder. For the sherpa provider, name it as a voice by its path from the show: `./tiny`. */
export function writeTinyModel(
  dir,
  { family = "vits", speakers = ["one"], symbols = TINY_SYMBOLS, metadata = {} } = {},
) {
  const style = STYLES[family];
  const floatsEach = style?.reduce((product, size) => product * size);
  const model = onnx(family, speakers.length, {
    ...FAMILY_METADATA[family],
    language: "English",
    voice: "en-us",
    has_espeak: 1,
    sample_rate: TINY_MODEL.sampleRateHz,
    n_speakers: speakers.length,
    ...(style ? { style_dim: style, speaker_names: speakers } : {}),
    ...metadata,
  });
  writeFiles(dir, {
    "model.onnx": model,
    "tokens.txt": symbols.map((symbol, id) => `${symbol} ${id}\n`).join(""),
    ...(style
      ? {
          "voices.bin": Buffer.from(
            Float32Array.from({ length: floatsEach * speakers.length }, (_, at) => Math.floor(at / floatsEach)).buffer,
          ),
        }
      : {
          "model.onnx.json": JSON.stringify({
            speaker_id_map: Object.fromEntries(speakers.map((name, id) => [name, id])),
          }),
        }),
  });
}
