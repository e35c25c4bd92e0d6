/** They span more than the longest step that a device takes. */
const REMEMBERED_READINGS = 32;
/** How far past its last reading a stream is believed to have played. */
const TRUST_MS = 100;

/**
 * Where a server's stream is in one unbroken stretch of sound, between the readings that it gives now and then. The
 * server takes sound in steps, so readings scatter: the furthest tells what may be taken, and the least far what is
 * surely heard.
 */
export class StreamPosition {
  /** As last read. */
  takenFrame: number;
  /** These are carried back to time 0, at the speed of the sound. Each begins with a guess. */
  private takenAtZero: number[];
  private heardAtZero: number[];
  private hasReading = false;

  /** The stretch begins at `atMs`. The server may take `stepMs` of it at once, which is heard `delayMs` later. */
  constructor(
    private readonly framesPerMs: number,
    { frame, atMs, stepMs, delayMs }: { frame: number; atMs: number; stepMs: number; delayMs: number },
  ) {
    this.takenFrame = frame;
    this.takenAtZero = [frame + (stepMs - atMs) * framesPerMs];
    this.heardAtZero = [frame - (delayMs + atMs) * framesPerMs];
  }

  /** `askedAtMs` is when the reading was asked for, so one that was slow to come can only seem further on. */
  read(takenFrame: number, delayMs: number, askedAtMs: number): void {
    const atZero = takenFrame - askedAtMs * this.framesPerMs;
    // The guessed delay may be that of a device that was waking up, and must not be held against this sound.
    const earlier = this.hasReading ? this.heardAtZero : [];
    this.heardAtZero = [...earlier, atZero - delayMs * this.framesPerMs].slice(-REMEMBERED_READINGS);
    this.takenAtZero = [...this.takenAtZero, atZero].slice(-REMEMBERED_READINGS);
    this.takenFrame = takenFrame;
    this.hasReading = true;
  }

  mostTakenFrame(nowMs: number): number {
    return Math.ceil(Math.max(...this.takenAtZero) + nowMs * this.framesPerMs);
  }

  heardFrame(nowMs: number): number {
    const clockFrame = Math.min(...this.heardAtZero) + nowMs * this.framesPerMs;
    return Math.floor(Math.min(clockFrame, this.takenFrame + TRUST_MS * this.framesPerMs));
  }
}
