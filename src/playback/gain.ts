/** A gain that moves in a straight line to its target, since a jump would click. */
export class Ramp {
  private target: number;
  private step = 0;
  framesLeft = 0;

  constructor(private value: number) {
    this.target = value;
  }

  moveTo(target: number, frames: number): void {
    this.target = target;
    this.framesLeft = frames;
    if (frames === 0) this.value = target;
    else this.step = (target - this.value) / frames;
  }

  get isUnity(): boolean {
    return this.value === 1 && this.framesLeft === 0;
  }

  next(): number {
    if (this.framesLeft > 0) this.value = --this.framesLeft === 0 ? this.target : this.value + this.step;
    return this.value;
  }
}

/** 16-bit PCM under both ramps; the very same bytes where neither changes anything. */
export function applyGain(pcm: Buffer, channelCount: number, volume: Ramp, fade: Ramp): Buffer {
  if (volume.isUnity && fade.isUnity) return pcm;
  const scaled = Buffer.allocUnsafe(pcm.length);
  for (let offset = 0; offset < pcm.length; ) {
    const gain = volume.next() * fade.next();
    for (let channel = 0; channel < channelCount; channel++, offset += 2) {
      scaled.writeInt16LE(Math.round(pcm.readInt16LE(offset) * gain), offset);
    }
  }
  return scaled;
}
