import { setTimeout as sleep } from "node:timers/promises";
import type { AudioFormat } from "../../audio/samples.js";
import type { ServerStream, Timing } from "../server/server-stream.js";
import { DeviceClock, untilNextReading } from "./device-clock.js";
import type { OutputListener, OutputStream } from "./output.js";
import { StreamPosition } from "./stream-position.js";

/** For a write to be mixed and to reach the server, on a busy computer too. */
const MARGIN_MS = 25;
/** PipeWire keeps back a last piece that is shorter than its quantum, which is 186 ms at most. */
const LEAST_PADDING_MS = 200;
/** What a device takes in this time may only fill its buffer, and does not show that it has woken. */
const FILLING_MS = 300;
/** Three seconds: a sleeping device may take two to wake. */
const STALLED_READINGS_ALLOWED = 200;
const CLOSE_MS = 50;

/** An unbroken stretch of sound. */
interface Run {
  startFrame: number;
  startMs: number;
  position: StreamPosition;
  /** Once the device is seen to run. */
  clock?: DeviceClock;
  leastDelayMs: number;
}

/** Writes into the queue of a stream on the sound server, follows how far it has played, and tells of its gaps. */
export class PulseStream implements OutputStream {
  private readonly framesPerMs: number;
  private run: Run;
  private endFrame = 0;
  /** The silence that is queued after `endFrame` at rest, to push out the last piece of sound. */
  private paddingFrames = 0;
  private isFollowing = false;
  private stalledReadings = 0;

  /** The streams of an output share `device`, so that one which starts beside another knows the delay at once. */
  constructor(
    private readonly format: AudioFormat,
    private readonly server: ServerStream,
    private readonly device: { delayMs: number },
    private readonly listener: Pick<OutputListener, "gap" | "lost">,
  ) {
    this.framesPerMs = format.sampleRateHz / 1000;
    this.run = this.runFrom(0, 0);
  }

  heardFrame(nowMs: number): number {
    return Math.min(this.endFrame, this.run.position.heardFrame(nowMs));
  }

  replaceableFrame(nowMs: number): number {
    return this.run.position.mostTakenFrame(nowMs + MARGIN_MS);
  }

  write(samples: Int16Array, atFrame: number, nowMs: number): void {
    const { endFrame, paddingFrames } = this;
    const isAtRest = paddingFrames > 0 || endFrame === 0;
    if (isAtRest && this.isTaken && atFrame === endFrame) {
      // Only padding can be left, and the sound need not wait behind it.
      this.server.write(samples, { from: "read", frames: 0 });
      this.run = this.runFrom(atFrame, nowMs);
    } else {
      // The server may have begun on the padding, and what is written over that part would be lost.
      const passedFrames = atFrame === endFrame ? this.replaceableFrame(nowMs) - endFrame : 0;
      const keptFrames = Math.max(0, Math.min(paddingFrames, passedFrames));
      this.server.write(samples, { from: "write", frames: atFrame + keptFrames - endFrame - paddingFrames });
      if (keptFrames > 0) this.run = this.runFrom(atFrame, nowMs + MARGIN_MS);
    }
    this.endFrame = atFrame + samples.length / this.format.channelCount;
    this.paddingFrames = 0;
    if (!this.isFollowing) void this.follow();
  }

  rest(atFrame: number): void {
    const frames = Math.ceil(Math.max(LEAST_PADDING_MS * this.framesPerMs, this.server.startFrames));
    const silence = new Int16Array(frames * this.format.channelCount);
    this.server.write(silence, { from: "write", frames: atFrame - this.endFrame - this.paddingFrames });
    this.endFrame = atFrame;
    this.paddingFrames = frames;
  }

  async close(): Promise<void> {
    while (this.heardFrame(performance.now()) < this.endFrame) await untilNextReading();
    await sleep(CLOSE_MS);
    this.server.close();
  }

  /** Is the server known to have taken all the sound? */
  private get isTaken(): boolean {
    return this.run.position.takenFrame >= this.endFrame;
  }

  private runFrom(frame: number, atMs: number): Run {
    const { stepMs } = this.server;
    const position = new StreamPosition(this.framesPerMs, { frame, atMs, stepMs, delayMs: this.device.delayMs });
    return { startFrame: frame, startMs: atMs, position, leastDelayMs: Number.POSITIVE_INFINITY };
  }

  private async follow(): Promise<void> {
    this.isFollowing = true;
    while (!this.isTaken) {
      await untilNextReading();
      const [run, writeFrame, askedAtMs] = [this.run, this.endFrame + this.paddingFrames, performance.now()];
      const timing = await this.server.readTiming();
      if (!timing) break;
      if (run === this.run) this.takeTiming(timing, writeFrame - timing.writeFrame, askedAtMs);
    }
    this.isFollowing = false;
  }

  /** `offsetFrames` leads from the server's positions to ours. */
  private takeTiming({ readFrame, dryFrames, delayMs }: Timing, offsetFrames: number, askedAtMs: number): void {
    const { run } = this;
    const takenFrame = readFrame + offsetFrames;
    const hasMoved = takenFrame > run.position.takenFrame;
    const nowMs = performance.now();
    if (hasMoved && nowMs - run.startMs > FILLING_MS) run.clock ??= new DeviceClock();
    // A device whose buffer shrinks takes less for a while, and has no gap. Nor has one whose delay only jumps about.
    run.leastDelayMs = Math.min(run.leastDelayMs, delayMs);
    const gapAgoMs = run.clock?.read(takenFrame / this.framesPerMs - run.leastDelayMs, nowMs);
    const isInRun = (frame: number): boolean => frame > run.startFrame && frame < this.endFrame;
    if (dryFrames.some((frame) => isInRun(frame + offsetFrames))) this.listener.gap();
    else if (gapAgoMs !== undefined) this.listener.gap(gapAgoMs);
    this.stalledReadings = hasMoved ? 0 : this.stalledReadings + 1;
    if (this.stalledReadings === STALLED_READINGS_ALLOWED) this.listener.lost("the device stopped taking sound");
    run.position.read(takenFrame, delayMs, askedAtMs);
    this.device.delayMs = delayMs;
  }
}
