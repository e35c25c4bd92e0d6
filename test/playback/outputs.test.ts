import { describe, expect, test } from "vitest";
import { DeviceClock } from "../../src/playback/outputs/device-clock.js";
import { PulseStream } from "../../src/playback/outputs/pulse-stream.js";
import { StreamPosition } from "../../src/playback/outputs/stream-position.js";
import { findServerAddresses } from "../../src/playback/server/address.js";
import { decodePacket, encodePacket } from "../../src/playback/server/wire-format.js";
import { until } from "../support/sound-server.js";

/** Times 9 to 21 ms apart, the same in every run. */
function* readingTimes(untilMs) {
  for (let [nowMs, state] = [0, 1]; nowMs < untilMs; nowMs += 9 + (12 * state) / 2 ** 32) {
    yield nowMs;
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
  }
}

// At 1000 Hz a frame is a millisecond.
describe("a pulse stream", () => {
  /** Its server has a queue that began at frame 5000, and reads from it only when the test says so. */
  function openStream() {
    const told = [];
    const server = {
      startFrames: 50,
      stepMs: 20,
      writeFrame: 5000,
      readFrame: 5000,
      dryFrames: [],
      readingCount: 0,
      write(samples, seek) {
        this.writeFrame = this[`${seek.from}Frame`] + seek.frames + samples.length;
      },
      async readTiming() {
        this.readingCount++;
        return { ...this, dryFrames: this.dryFrames.splice(0), delayMs: 0 };
      },
    };
    const listener = { gap: () => told.push("gap"), lost: () => told.push("lost") };
    const stream = new PulseStream({ sampleRateHz: 1000, channelCount: 1 }, server, { delayMs: 0 }, listener);
    const write = (frames, atFrame) => stream.write(new Int16Array(frames), atFrame, performance.now());
    async function readTo(frame, { isDry = false } = {}) {
      const { readingCount } = Object.assign(server, { readFrame: frame });
      if (isDry) server.dryFrames.push(frame);
      await until(() => server.readingCount > readingCount);
    }
    return { stream, server, told, write, readTo };
  }

  test("runs dry after its sound with no gap, and the next sound does not wait behind the padding", async () => {
    const { stream, server, told, write, readTo } = openStream();
    write(90, 0);
    stream.rest(90);
    await readTo(5270, { isDry: true });
    await until(() => stream.heardFrame(performance.now()) === 90);
    write(40, 90);
    expect([told, server.writeFrame]).toEqual([[], 5310]);
  });

  test("tells of running dry within its sound, even if the rest was written before it learnt of that", async () => {
    const { stream, told, write, readTo } = openStream();
    write(200, 0);
    write(100, 200);
    stream.rest(300);
    await readTo(5200, { isDry: true });
    expect(told).toEqual(["gap"]);
  });

  test("is lost when its device takes nothing", async () => {
    const { stream, told, write } = openStream();
    write(5000, 0);
    await until(() => told.length > 0);
    expect([told, stream.heardFrame(performance.now()) <= 100]).toEqual([["lost"], true]);
    stream.rest(0);
  });
});

test.each([
  { speed: 1, stepMs: 21, delayMs: 0 },
  { speed: 1.005, stepMs: 21, delayMs: 300 },
  { speed: 0.995, stepMs: 171, delayMs: 0 },
])("a stream's position is followed at speed $speed, in steps of $stepMs ms", ({ speed, stepMs, delayMs }) => {
  const position = new StreamPosition(1, { frame: 0, atMs: 0, stepMs: 25, delayMs: 0 });
  const takenAt = (ms) => (Math.floor((ms * speed) / stepMs) + 1) * stepMs;
  const [spares, earlies] = [[], []];
  for (const nowMs of readingTimes(60_000)) {
    position.read(takenAt(nowMs), delayMs, nowMs);
    if (nowMs < 1000) continue;
    spares.push(position.mostTakenFrame(nowMs + 25) - takenAt(nowMs + 5));
    earlies.push(position.heardFrame(nowMs) - (nowMs * speed - delayMs));
  }
  expect(spares.filter((spare) => spare < 0 || spare > stepMs + 25)).toEqual([]);
  expect(earlies.filter((early) => Math.abs(early) > 20)).toEqual([]);
});

test.each([5.3, 16, 21.3, 171])("a device that takes %d ms at a time has a gap only when it loses time", (stepMs) => {
  /** When the gaps were, in seconds. The reader itself is frozen for the 20th. */
  function findGaps(lostMs) {
    const clock = new DeviceClock();
    return [...readingTimes(60_000)]
      .filter((nowMs) => nowMs < 19_000 || nowMs > 20_000)
      .flatMap((nowMs) => {
        const playedMs = nowMs * 0.9995 - Math.max(0, Math.min(lostMs, nowMs - 30_000));
        const agoMs = clock.read(Math.floor(playedMs / stepMs) * stepMs, nowMs);
        return agoMs === undefined ? [] : Math.round((nowMs - agoMs) / 1000);
      });
  }
  expect([findGaps(0), findGaps(Math.max(2 * 5.3, stepMs))]).toEqual([[], [30]]);
});

test("a packet is read only when it is whole, and a damaged one is refused", () => {
  const values = [2, Buffer.from("cookie"), new Map([["application.name", "récit"]])];
  const packet = encodePacket(values);
  expect(decodePacket(packet.subarray(0, -1))).toBeUndefined();
  expect(decodePacket(Buffer.concat([packet, Buffer.from("x")]))).toEqual({ values, rest: Buffer.from("x") });
  expect(() => decodePacket(packet.fill("?", 20, 21))).toThrow("sound server");
});

test.each([
  ["unix:/run/a /run/b", { path: "/run/a" }, { path: "/run/b" }],
  ["{machine}/run/pulse/native", { path: "/run/pulse/native" }],
  ["tcp:localhost:4000", { host: "localhost", port: 4000 }],
  ["tcp6:[::1]:4000", { host: "::1", port: 4000 }],
  ["localhost", { host: "localhost", port: 4713 }],
])("PULSE_SERVER=%s", async (PULSE_SERVER, ...addresses) => {
  expect(await findServerAddresses({ PULSE_SERVER })).toEqual(addresses);
});
