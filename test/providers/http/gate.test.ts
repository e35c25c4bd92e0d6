import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Gate } from "../../../src/providers/http/gate.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const { signal } = new AbortController();

function queue(gate, count) {
  const [startsMs, zeroMs] = [[], performance.now()];
  for (let index = 0; index < count; index++)
    gate.enter(signal, false).then(() => startsMs.push(performance.now() - zeroMs));
  return startsMs;
}

it("lets a window's worth go at once, and the rest as it passes", async () => {
  const startsMs = queue(new Gate(9, { count: 2, windowMs: 1000 }), 5);
  await vi.runAllTimersAsync();
  expect(startsMs).toEqual([0, 0, 1000, 1000, 2000]);
});

it("holds every request after a 429, and then runs fewer at once", async () => {
  const gate = new Gate(3);
  const startsMs = queue(gate, 9);
  gate.leave(5000);
  gate.leave();
  gate.leave();
  await vi.runAllTimersAsync();
  expect(startsMs).toEqual([0, 0, 0, 5000, 5000]);
});

it("goes back to its concurrency once the service is calm", async () => {
  const gate = new Gate(2);
  const startsMs = queue(gate, 99);
  gate.leave(0);
  for (let count = 0; count < 60; count++) gate.leave();
  await vi.runAllTimersAsync();
  expect(startsMs.length - 61).toBe(2);
});

it("puts a retry first", async () => {
  const gate = new Gate(1);
  const startsMs = queue(gate, 2);
  const retry = gate.enter(signal, true);
  gate.leave();
  await retry;
  expect(startsMs).toHaveLength(1);
});

it("leaves no timer and loses no place when a waiting request aborts", async () => {
  const [gate, controller] = [new Gate(1), new AbortController()];
  await gate.enter(signal, false);
  gate.leave(1000);
  const waiting = gate.enter(controller.signal, false);
  controller.abort();
  await expect(waiting).rejects.toThrow("aborted");
  expect(vi.getTimerCount()).toBe(0);
  const startsMs = queue(gate, 2);
  await vi.runAllTimersAsync();
  expect(startsMs).toEqual([1000]);
});
