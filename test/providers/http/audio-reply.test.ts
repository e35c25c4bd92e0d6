import { expect, it } from "vitest";
import { wavOfSamples, wholeAudio } from "../../../src/providers/http/audio-reply.js";
import { fromBase64, fromHex } from "../../../src/providers/http/reply.js";
import { tonePcm, wavOf } from "../support/sound.js";

const pcm = tonePcm(0.5, 24_000);
const wav = (size) => wavOf(pcm, 24_000, size);

it.each([
  ["true sizes", wav()],
  ["sizes of 0", wav(0)],
  ["sizes of 0xFFFFFFFF", wav(0xffff_ffff)],
  ["sizes of 0x7FFFFFFF", wav(0x7fff_ffff)],
  ["metadata after the sound", Buffer.concat([wav(), Buffer.from("LIST\x04\0\0\0INFO")])],
])("keeps every sample of a WAV file with %s, under a true size", (_, bytes) => {
  const audio = wholeAudio(bytes);
  expect(audio.readUInt32LE(40)).toBe(pcm.length);
  expect(audio.subarray(44).equals(pcm)).toBe(true);
});

it.each([
  ["nothing", Buffer.alloc(0), "no audio"],
  ["a header alone", wavOf(Buffer.alloc(0), 24_000, 0xffff_ffff), "no audio"],
  ["fewer bytes than a real size", wav().subarray(0, 5000), "cut short"],
  ["half a sample at the end of a stream", wav(0xffff_ffff).subarray(0, 5001), "cut short"],
  ["half a header", wav().subarray(0, 30), "damaged header"],
  ["a rate of 0", wavOf(pcm, 0), "damaged header"],
  ["a size that leaves sound out", wav(1000), "more sound than its header says"],
  ["a header on every chunk", Buffer.concat([wav(), wav()]), "more sound than its header says"],
  ["an error in place of audio", Buffer.from('{"error":{"message":"Out of memory"}}'), "not audio (Out of memory)"],
])("doubts %s", (_, bytes, message) => {
  expect(() => wholeAudio(bytes)).toThrow(
    expect.objectContaining({ kind: "doubtful", message: expect.stringContaining(message) }),
  );
});

it("doubts audio that is shorter than the service said", () => {
  expect(wholeAudio(wav(0), 0.55)).toHaveLength(pcm.length + 44);
  expect(() => wholeAudio(wav(0), 2)).toThrow("cut short");
});

it("gives bare samples a header, but only one", () => {
  expect(wavOfSamples(wav(), 24_000).equals(wavOfSamples(pcm, 24_000))).toBe(true);
  expect(() => wavOfSamples(pcm.subarray(1), 24_000)).toThrow("cut short");
});

it("decodes base64 and hex wholly or not at all", () => {
  expect([fromBase64("aGk=\n"), fromBase64("aGk"), fromHex("6869")].map(String)).toEqual(["hi", "hi", "hi"]);
  for (const text of ["aG*k", "aGk=aGk=", "aGlpa"]) expect(() => fromBase64(text)).toThrow("bad base64");
  for (const text of ["68g9", "686"]) expect(() => fromHex(text)).toThrow("bad hex");
});
