import { PcmQueue } from "../../src/playback/clips/pcm-queue.js";
import { Mixer } from "../../src/playback/mixer/mixer.js";
import { bytesOf, RATE_HZ } from "../support/clips.js";

const FRAMES_PER_MS = RATE_HZ / 1000;
const LONGEST_SECONDS = 8;

export const FORMAT = { sampleRateHz: RATE_HZ, channelCount: 1 };

/** A stream whose next `marginMs` cannot be replaced, and which sounds `skewMs` later than it says. */
function openStream(marginMs, skewMs) {
  const played = new Int16Array((LONGEST_SECONDS + 2) * RATE_HZ);
  let [endFrame, frameAtZero] = [0, 0];
  const playingFrame = (nowMs) => frameAtZero + nowMs * FRAMES_PER_MS;
  const indexOf = (frame) => frame - frameAtZero + skewMs * FRAMES_PER_MS;
  const stream = {
    played,
    heardFrame: (nowMs) => Math.min(endFrame, playingFrame(nowMs)),
    replaceableFrame: (nowMs) => playingFrame(nowMs + marginMs),
    write(samples, atFrame, nowMs) {
      stream.rest(atFrame, nowMs);
      if (atFrame < playingFrame(nowMs)) frameAtZero = atFrame - nowMs * FRAMES_PER_MS;
      played.set(samples, indexOf(atFrame));
      endFrame += samples.length;
    },
    rest(atFrame, nowMs) {
      if (atFrame < endFrame && atFrame < playingFrame(nowMs)) throw new Error("What has played was replaced.");
      played.fill(0, indexOf(atFrame), indexOf(endFrame));
      endFrame = atFrame;
    },
  };
  return stream;
}

function sourceOf(samples, fromFrame, isLoop) {
  const source = new PcmQueue(FORMAT, fromFrame);
  source.push(bytesOf(samples.subarray(fromFrame)));
  while (isLoop && source.queuedFrames < LONGEST_SECONDS * RATE_HZ) source.push(bytesOf(samples));
  source.end();
  return source;
}

/** A mixer on a clock that is moved by hand. A clip or sound is its samples, or a `PcmQueue` that the test fills. */
export function simulateMixer({ clips = [], sounds = {}, skewsMs = [0, 0, 0], marginMs = 100 }) {
  const open = (source, ...args) => (source instanceof PcmQueue ? source : sourceOf(source, ...args));
  const sources = {
    clip: (index, fromFrame) => open(clips[index], fromFrame, false),
    sound: (file, fromFrame, isLoop) => open(sounds[file], fromFrame, isLoop),
  };
  const events = [];
  let nowMs = 0;
  const mixer = new Mixer({ format: FORMAT, sources, hasSounds: Object.keys(sounds).length > 0 }, (event) => {
    events.push({ ...event, atMs: nowMs });
  });
  const streams = skewsMs.map((skewMs) => openStream(marginMs, skewMs));
  for (const stream of streams) mixer.addStream(stream);
  const sumAt = (frame) => streams.reduce((sum, { played }) => sum + played[frame], 0);

  const simulation = {
    /** Lets time pass until `atMs`, and then gives the commands. */
    at(atMs, ...commands) {
      while (nowMs < atMs) {
        nowMs = Math.min(atMs, nowMs + 10);
        mixer.advance(nowMs);
      }
      if (commands.length > 0) mixer.obey(commands, nowMs);
      mixer.advance(nowMs);
      return simulation;
    },
    /** Lets time pass with the mixer frozen. */
    stallUntil(atMs) {
      nowMs = atMs;
      return simulation;
    },
    heard: (fromMs = 0, toMs = nowMs) =>
      new Int32Array((toMs - fromMs) * FRAMES_PER_MS).map((_, frame) => sumAt(fromMs * FRAMES_PER_MS + frame)),
    sampleAt: (ms) => sumAt(ms * FRAMES_PER_MS),
    eventsOf: (type) => events.filter((event) => event.type === type),
    isBusy: () => mixer.isBusy(nowMs),
  };
  return simulation;
}
