// A provider module that "speaks" each sentence as a tone and logs its calls to calls.jsonl in the show folder.
// tones.json there, read on every call, makes it misbehave: see toneShow in tone-show.ts.
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const PADDING_SECONDS = 0.2;

function wav({ rateHz, channels, pitchHz, seconds, amplitude }) {
  const [padding, frames] = [seconds && PADDING_SECONDS * rateHz, Math.round(seconds * rateHz)];
  const bytes = Buffer.alloc(44 + (frames + 2 * padding) * channels * 2);
  bytes.write("RIFF....WAVEfmt ");
  bytes.write("data", 36);
  const words = { 4: bytes.length - 8, 16: 16, 20: 1 + (channels << 16), 24: rateHz, 28: rateHz * channels * 2 };
  for (const [at, value] of Object.entries({ ...words, 32: channels * 2 + (16 << 16), 40: bytes.length - 44 })) {
    bytes.writeUInt32LE(value, Number(at));
  }
  for (let sample = 0; sample < frames * channels; sample++) {
    const value = amplitude * Math.sin((2 * Math.PI * pitchHz * Math.floor(sample / channels)) / rateHz);
    bytes.writeInt16LE(Math.round(32767 * value), 44 + (padding * channels + sample) * 2);
  }
  return bytes;
}

export default ({ showDir }) => {
  const [log, controls] = [join(showDir, "calls.jsonl"), join(showDir, "tones.json")];
  const control = () => (existsSync(controls) ? JSON.parse(readFileSync(controls, "utf8")) : {});
  const fail = (message, scope) => Object.assign(new Error(message), { scope });
  appendFileSync(join(showDir, "opened.log"), "opened\n");
  return {
    concurrency: 2,
    profile({ voice = "plain" }) {
      if (voice === "nobody") throw fail("There is no such voice.");
      return { voice, fingerprint: 1, maxCharacters: control().maxCharacters, takesStyle: voice === "actor" };
    },
    prepareText(text) {
      if (text.includes("☃")) throw fail("It cannot say ☃.");
      return text;
    },
    checkReady() {
      if (control().isKeyMissing) throw fail("TONE_KEY is not set.");
    },
    async synthesize({ text, voice, language, speed, style }) {
      appendFileSync(log, `${JSON.stringify({ text, voice, language, speed, style })}\n`);
      const attempt = readFileSync(log, "utf8").split(`{"text":${JSON.stringify(text)},`).length - 1;
      const faults = control().faults?.[text] ?? [];
      const fault = faults[Math.min(attempt, faults.length) - 1];
      if (fault === "error") throw fail("It choked.");
      if (fault === "quota") throw fail("The quota is used up.", "provider");
      if (fault === "kill") process.kill(process.pid, "SIGKILL");
      while (fault === "hold" && control().faults?.[text]) await sleep(10);
      const seconds = { empty: 0, short: 0.1 + attempt / 100, long: 20 }[fault] ?? (0.05 * text.length) / speed;
      const audio = wav({
        rateHz: Number(/\d{4,}/.exec(voice)?.[0] ?? 16000),
        channels: voice.includes("stereo") ? 2 : 1,
        // Every attempt at a sentence sounds different, as with a neural voice.
        pitchHz: 300 + 100 * attempt,
        seconds,
        amplitude: fault === "silent" ? 0 : voice === "quiet" ? 0.03 : 0.4,
      });
      return { audio, words: [{ text, startSeconds: PADDING_SECONDS + 0.1, endSeconds: PADDING_SECONDS + 0.2 }] };
    },
  };
};
