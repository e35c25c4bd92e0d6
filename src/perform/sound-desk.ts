import { openOutput } from "../playback/open-output.js";
import type { Output, OutputChoice } from "../playback/output.js";
import { Player } from "../playback/player.js";
import { ClipReader } from "./clips/clip.js";
import type { LoadedShow } from "./clips/load-clips.js";
import type { Effect, Input } from "./machine/state.js";

const FIRST_RETRY_MS = 100;
const RETRY_MS = 500;

export interface DeskListener {
  report(input: Input): void;
  advanced(frame: number): void;
  starved(): void;
}

/** Carries out the state machine's effects, and keeps reopening the device whenever it is lost. */
export class SoundDesk {
  readonly outputName: Output["name"];
  deviceName: string;
  private player: Player | undefined;
  private playing: ClipReader | undefined;
  private prepared: { cue: number; fromFrame: number; reader: ClipReader } | undefined;
  private volume = 1;
  private retry: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    private readonly show: LoadedShow,
    output: Output,
    private readonly choice: OutputChoice,
    private readonly listener: DeskListener,
  ) {
    this.outputName = output.name;
    this.deviceName = output.device;
    this.attach(output);
  }

  get frame(): number {
    return this.player?.frame ?? 0;
  }

  /** Reads into memory what is most likely to be played next. */
  prepare(cue: number, fromFrame: number): ClipReader | undefined {
    if (this.prepared?.cue !== cue || this.prepared.fromFrame !== fromFrame) {
      const clip = this.show.cues[cue]?.clip;
      this.prepared = clip && { cue, fromFrame, reader: new ClipReader(clip, fromFrame) };
    }
    return this.prepared?.reader;
  }

  carryOut(effect: Effect): void {
    if (effect.type === "play") {
      this.playing = this.prepare(effect.cue, effect.fromFrame);
      this.prepared = undefined;
      if (this.playing) this.player?.play(this.playing);
    } else if (effect.type === "volume") {
      this.volume = effect.volume;
      this.player?.setVolume(effect.volume);
    } else if (effect.type === "fade") this.player?.fadeOut(effect.fadeMs);
    else this.player?.[effect.type]();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.retry);
    await this.player?.close();
  }

  private attach(output: Output): void {
    const { report, advanced, starved } = this.listener;
    this.player = new Player(output, this.show.format, {
      advanced,
      starved,
      ended: () => report({ type: "clip-ended", failure: this.playing?.failure }),
      moved: (device) => this.announce(device),
      lost: (reason) => {
        const { frame } = this;
        this.player = undefined;
        this.retry = setTimeout(() => this.reopen(), FIRST_RETRY_MS);
        report({ type: "device-lost", reason, frame });
      },
    });
    this.player.setVolume(this.volume);
  }

  private async reopen(): Promise<void> {
    const choice = { ...this.choice, output: this.outputName };
    const output = await openOutput(this.show.format, choice).catch(() => undefined);
    if (this.isClosed) await output?.close();
    else if (!output) this.retry = setTimeout(() => this.reopen(), RETRY_MS);
    else {
      this.attach(output);
      this.announce(output.device);
    }
  }

  private announce(device: string): void {
    this.deviceName = device;
    this.listener.report({ type: "device-ready", device });
  }
}
