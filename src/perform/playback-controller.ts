import { errorMessage, type Problem } from "../errors.js";
import type { ShowAudio } from "../playback/clips/hand-over.js";
import { type DeviceRequest, NoDeviceError } from "../playback/device.js";
import { type Engine, type EngineReport, startEngine } from "../playback/engine.js";
import type { EngineCommand, EngineEvent } from "../playback/protocol.js";

const FIRST_RETRY_MS = 100;
const RETRY_MS = 500;

interface PlaybackListener {
  report(event: EngineEvent): void;
  advanced(frame: number): void;
  gap(): void;
  warn(problem: Problem): void;
}

/** Passes the state machine's effects to the sound engine, and starts a new engine whenever the device is lost. */
export class PlaybackController {
  outputName: string;
  deviceName: string;
  /** The frame of the clip that is being heard. */
  frame = 0;
  /** Why there is no engine just now. */
  fault: string | undefined;
  private engine: Engine | undefined;
  private listener: PlaybackListener | undefined;
  /** The engine counts `play` commands too, so that a report of an earlier clip can be dropped. */
  private playCount = 0;
  private hasClip = false;
  private isPaused = false;
  /** The end of a clip that crossed a `pause` on its way here. It is reported when the pause is over. */
  private heldEnd: EngineReport | undefined;
  private volume = 1;
  /** The clip and frame that the engine was last asked to prepare. */
  private prepared = "";
  private retryTimer: NodeJS.Timeout | undefined;
  private readonly closing = new AbortController();

  constructor(
    private readonly audio: ShowAudio,
    private request: DeviceRequest,
  ) {
    this.outputName = request.output ?? "auto";
    this.deviceName = request.device ?? "";
  }

  /** Gives what the operator should be warned of. With no device it throws, or if it may wait, keeps trying. */
  async open(mayWait: boolean): Promise<Problem[]> {
    try {
      return await this.connect();
    } catch (error) {
      if (!mayWait) throw error;
      this.fault = error instanceof NoDeviceError ? error.reason : errorMessage(error).replace(/\.$/, "");
      this.retryAfter(RETRY_MS);
      return [];
    }
  }

  listen(listener: PlaybackListener): void {
    this.listener = listener;
  }

  /** Commands that are given together take effect together. */
  carryOut(commands: readonly EngineCommand[]): void {
    if (commands.length > 0) this.engine?.send({ type: "commands", commands });
    for (const command of commands) {
      if (command.type === "volume") this.volume = command.volume;
      else if (command.type === "pause") this.isPaused = true;
      else if (command.type === "resume") this.endPause();
      else if (command.type === "stop") this.hasClip = false;
      else if (command.type === "play") {
        this.playCount++;
        this.hasClip = true;
        this.frame = command.fromFrame;
        this.prepared = "";
        this.endPause();
      }
    }
  }

  /** Has the start of a clip read into memory, so that it can play at once. */
  prepare(clip: number, fromFrame: number): void {
    if (this.prepared === `${clip} ${fromFrame}`) return;
    this.prepared = `${clip} ${fromFrame}`;
    this.engine?.send({ type: "prepare", clip, fromFrame });
  }

  async close(): Promise<void> {
    clearTimeout(this.retryTimer);
    this.listener = undefined;
    await this.engine?.close();
    this.closing.abort();
  }

  private async connect(): Promise<Problem[]> {
    const engine = await startEngine(
      this.audio,
      this.request,
      (report) => this.handleReport(report),
      this.closing.signal,
    );
    // A show that has begun on one device must not find its way to another.
    this.request = { output: engine.output, device: this.request.device && engine.device, isReopening: true };
    this.engine = engine;
    this.outputName = engine.output;
    this.deviceName = engine.device;
    this.fault = undefined;
    this.playCount = 0;
    this.hasClip = false;
    this.isPaused = false;
    this.prepared = "";
    this.carryOut([{ type: "volume", volume: this.volume }]);
    return engine.mutes;
  }

  private retryAfter(delayMs: number): void {
    if (this.closing.signal.aborted) return;
    this.retryTimer = setTimeout(async () => {
      const warnings = await this.connect().catch(() => this.retryAfter(RETRY_MS));
      if (!warnings) return;
      this.listener?.report({ type: "device-ready", device: this.deviceName });
      for (const warning of warnings) this.listener?.warn(warning);
    }, delayMs);
  }

  private handleReport(report: EngineReport): void {
    const { listener } = this;
    if ("playNumber" in report && !(this.hasClip && report.playNumber === this.playCount)) return;
    if (report.type === "position") {
      this.frame = report.frame;
      listener?.advanced(report.frame);
    } else if (report.type === "clip-ended") {
      if (this.isPaused) this.heldEnd = report;
      else listener?.report({ type: "clip-ended", failure: report.failure });
    } else if (report.type === "gap") listener?.gap();
    else if (report.type === "muted") listener?.warn(report.problem);
    else if (report.type === "moved") {
      this.deviceName = report.device;
      listener?.report({ type: "device-ready", device: report.device });
    } else if (report.type === "lost") {
      this.engine = undefined;
      this.heldEnd = undefined;
      this.fault = report.reason;
      this.retryAfter(FIRST_RETRY_MS);
      listener?.report({ type: "device-lost", reason: report.reason, frame: this.frame });
    } else listener?.report(report);
  }

  private endPause(): void {
    const { heldEnd } = this;
    this.isPaused = false;
    this.heldEnd = undefined;
    if (heldEnd) setImmediate(() => this.handleReport(heldEnd));
  }
}
