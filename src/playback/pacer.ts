import type { Output, OutputProgress } from "./output.js";

/** Kept waiting in the pipe beyond the device's buffer: more rides out longer stalls, but delays a stop. */
const SPARE_MS = 25;
const REPORTS_PER_CORRECTION = 4;
const CORRECTION_SHARE = 0.5;
/** How far past the device's last report it is believed to have played. */
const TRUST_MS = 100;
/** That of Bluetooth; a longer one was a device waking up, and must not be held against the next sound. */
const LONGEST_DELAY_MS = 300;
/** Reports count in rounded milliseconds. */
const SLACK_MS = 5;

/**
 * Decides how much to write and tells how much has been heard. It runs on the system clock and is corrected by the
 * device's reports, since the two clocks drift apart. Positions are frames since the output opened.
 */
export class Pacer {
  writtenFrames = 0;
  /** How many reports in a row have shown no progress although sound was waiting. */
  stalledReports = 0;
  private readonly framesPerMs: number;
  private readonly leadFrames: number;
  private anchor = { frame: 0, atMs: Number.NEGATIVE_INFINITY };
  private delayFrames: number;
  private lastReport: OutputProgress | undefined;
  /** What the device's count lacks of ours; learnt anew after each rest, so that an error cannot build up. */
  private offsetFrames = 0;
  private backlogs: number[] = [];

  constructor(sampleRateHz: number, output: Pick<Output, "bufferMs" | "delayMs">) {
    this.framesPerMs = sampleRateHz / 1000;
    this.leadFrames = (output.bufferMs + SPARE_MS + 10) * this.framesPerMs;
    this.delayFrames = output.delayMs * this.framesPerMs;
  }

  /** Has the device used up all that was written? */
  isDry(nowMs: number): boolean {
    return this.clockFrame(nowMs) >= this.writtenFrames;
  }

  framesWanted(nowMs: number): number {
    const queuedFrames = Math.max(0, this.writtenFrames - this.clockFrame(nowMs));
    return Math.max(0, Math.floor(this.leadFrames - queuedFrames));
  }

  wrote(frames: number, nowMs: number): void {
    if (this.isDry(nowMs)) {
      const restFrames = this.clockFrame(nowMs) - this.writtenFrames;
      if (this.lastReport && restFrames > 2 * this.leadFrames && this.stalledReports === 0) {
        this.offsetFrames = this.writtenFrames - this.lastReport.acceptedFrames;
      }
      this.anchor = { frame: this.writtenFrames, atMs: nowMs };
      this.delayFrames = Math.min(this.delayFrames, LONGEST_DELAY_MS * this.framesPerMs);
      this.backlogs = [];
    }
    this.writtenFrames += frames;
  }

  heardFrame(nowMs: number): number {
    const acceptedFrames = this.lastReport ? this.lastReport.acceptedFrames + this.offsetFrames : Infinity;
    const believedFrame = Math.min(
      this.clockFrame(nowMs) - this.delayFrames,
      acceptedFrames + TRUST_MS * this.framesPerMs,
    );
    return Math.min(this.writtenFrames, Math.floor(believedFrame));
  }

  /** `isStreaming`: we are writing all that is wanted, so the backlog tells how the clocks compare. */
  takeReport(report: OutputProgress, nowMs: number, isStreaming: boolean): void {
    const backlogFrames = this.writtenFrames - report.acceptedFrames - this.offsetFrames;
    const slackFrames = SLACK_MS * this.framesPerMs;
    const hasMoved = !this.lastReport || report.acceptedFrames > this.lastReport.acceptedFrames + slackFrames;
    this.stalledReports = backlogFrames > slackFrames && !hasMoved ? this.stalledReports + 1 : 0;
    this.lastReport = report;
    if (!isStreaming) {
      this.backlogs = [];
      return;
    }
    this.correctDrift(backlogFrames);
    // Only while streaming: at rest, PipeWire's count of what was heard stays short by the device's delay.
    if (report.heardFrames !== undefined) {
      this.delayFrames = this.clockFrame(nowMs) - report.heardFrames - this.offsetFrames;
    }
  }

  private correctDrift(backlogFrames: number): void {
    this.backlogs.push(Math.max(0, backlogFrames));
    if (this.backlogs.length < REPORTS_PER_CORRECTION) return;
    // The least of several, since a report that we read late overstates the backlog.
    const excessFrames = Math.min(...this.backlogs) - SPARE_MS * this.framesPerMs;
    this.anchor.frame -= excessFrames * CORRECTION_SHARE;
    this.backlogs = [];
  }

  private clockFrame(nowMs: number): number {
    return this.anchor.frame + (nowMs - this.anchor.atMs) * this.framesPerMs;
  }
}
