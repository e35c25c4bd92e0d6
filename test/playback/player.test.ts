import { expect, onTestFinished, test, vi } from "vitest";
import { PcmQueue } from "../../src/playback/pcm-queue.js";
import { Player } from "../../src/playback/player.js";
import { bytesOf, framesIn, noise, RATE_HZ, soundsIn, steady } from "../support/clips.js";

function play(samples) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  const chunks = [];
  const output = { bufferMs: 70, paddingMs: 50, delayMs: 0, listen() {}, write: (pcm) => chunks.push(pcm) };
  const listener = { ended: vi.fn(), starved: vi.fn() };
  const player = new Player(output, { sampleRateHz: RATE_HZ, channelCount: 1 }, listener);
  const source = new PcmQueue(2);
  source.push(bytesOf(samples));
  source.end();
  player.play(source);
  return { player, ...listener, written: () => new Int16Array(new Uint8Array(Buffer.concat(chunks)).buffer) };
}

const largestStep = (samples) =>
  samples.reduce((most, sample, index) => Math.max(most, Math.abs(sample - (samples[index - 1] ?? sample))), 0);

test("writes a sound untouched, and ends when its last sample has been heard", () => {
  const { ended, starved, written } = play(noise(1));
  vi.advanceTimersByTime(990);
  expect(ended).not.toHaveBeenCalled();
  vi.advanceTimersByTime(20);
  expect([ended.mock.calls.length, starved.mock.calls.length]).toEqual([1, 0]);
  expect(soundsIn(written())).toEqual([noise(1)]);
});

test("a stop leaves less than 120 ms to sound, and does not click", () => {
  const { player, written } = play(steady(5));
  vi.advanceTimersByTime(1000);
  player.stop();
  vi.advanceTimersByTime(1000);
  expect(soundsIn(written())[0].length).toBeLessThan(framesIn(1.12));
  expect(written().at(-1)).toBe(0);
  expect(largestStep(written())).toBeLessThan(130);
});

test("a fade lasts as long as asked and falls evenly", () => {
  const { player, ended, written } = play(steady(5));
  player.fadeOut(1000);
  vi.advanceTimersByTime(1200);
  const [sound] = soundsIn(written());
  expect(sound.length - sound.lastIndexOf(16_000)).toBeCloseTo(framesIn(1), -1);
  expect(largestStep(written())).toBeLessThanOrEqual(2);
  expect(ended).toHaveBeenCalledOnce();
});

test("a pause that comes when all is written holds the end back until the resume", () => {
  const { player, ended } = play(steady(0.05));
  player.pause();
  vi.advanceTimersByTime(1000);
  expect(ended).not.toHaveBeenCalled();
  player.resume();
  vi.advanceTimersByTime(20);
  expect(ended).toHaveBeenCalledOnce();
});

test("a change of volume glides", () => {
  const { player, written } = play(steady(5));
  player.setVolume(0.25);
  vi.advanceTimersByTime(200);
  expect(written().at(-1)).toBe(4000);
  expect(largestStep(written())).toBeLessThan(25);
});
