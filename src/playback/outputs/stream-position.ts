/** They span more than the longest step that a device takes. */
const REMEMBERED_READINGS = 32;
/** How far past its last reading a stream is believed to have played. */
const TRUST_MS = 100;

/**
 * Where a server's stream is in one unbroken stretch of sound, between the readings that it gives now and then. The
 * server takes sound in steps, so readings scatter: the furthest tells what may be taken, the last what is surely heard.
 */
export class StreamPosition {
  /** As last read. */
  takenFrame: number;
  /** Each is carried back to time 0, at the speed of the sound. */
  private readings: { takenFrame: number; heardFrame: number }[];

  /** The stretch begins at `atMs`, and the server may take `stepMs` of it at once. */
  constructor(
    private readonly framesPerMs: number,
    { frame, atMs, stepMs }: { frame: number; atMs: number; stepMs: number },
  ) {
    this.takenFrame = frame;
    const heardFrame = frame - atMs * framesPerMs;
    this.readings = [{ takenFrame: heardFrame + stepMs * framesPerMs, heardFrame }];
  }

  /** `askedAtMs` is when the reading was asked for, so one that was slow to come can only seem further on. */
  read(takenFrame: number, delayMs: number, askedAtMs: number): void {
    const atZero = takenFrame - askedAtMs * this.framesPerMs;
    this.takenFrame = takenFrame;
    this.readings = [
      ...this.readings.slice(1 - REMEMBERED_READINGS),
      { takenFrame: atZero, heardFrame: atZero - delayMs * this.framesPerMs },
    ];
  }

  mostTakenFrame(nowMs: number): number {
    return Math.ceil(Math.max(...this.readings.map(({ takenFrame }) => takenFrame)) + nowMs * this.framesPerMs);
  }

  heardFrame(nowMs: number): number {
    const clockFrame = Math.min(...this.readings.map(({ heardFrame }) => heardFrame)) + nowMs * this.framesPerMs;
    return Math.floor(Math.min(clockFrame, this.takenFrame + TRUST_MS * this.framesPerMs));
  }
}
