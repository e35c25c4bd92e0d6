// How packets are told apart on a TCP stream.
import { LARGEST_PACKET_BYTES } from "./packet.js";

const [END, ESC, ESC_END, ESC_ESC] = [0xc0, 0xdb, 0xdc, 0xdd];
const SIZE_BYTES = 4;

export interface Framing {
  /** The packets that this chunk completes. Undefined stands for one that is damaged or too long. */
  read(chunk: Buffer): (Buffer | undefined)[];
  wrap(packet: Buffer): Buffer;
  /** No later packet can be found. */
  isLost: boolean;
}

/**
 * Chooses by a stream's first byte. Anything else is not OSC and must not be searched for packets: any web page can
 * make a browser send an HTTP request here, with a body of its choosing.
 */
export function framingFor(firstByte: number | undefined): Framing | undefined {
  if (firstByte === 0) return new SizePrefix();
  return [END, ...Buffer.from("/#")].includes(firstByte ?? 0) ? new Slip() : undefined;
}

/** OSC 1.1, as QLab's clients speak it. */
class Slip implements Framing {
  readonly isLost = false;
  private bytes: number[] = [];
  private isEscaped = false;
  private isDamaged = false;

  read(chunk: Buffer): (Buffer | undefined)[] {
    const packets: (Buffer | undefined)[] = [];
    for (const byte of chunk) {
      if (byte === END) {
        if (this.isDamaged || this.isEscaped) packets.push(undefined);
        else if (this.bytes.length > 0) packets.push(Buffer.from(this.bytes));
        [this.bytes, this.isEscaped, this.isDamaged] = [[], false, false];
      } else if (this.isEscaped) {
        this.isEscaped = false;
        this.isDamaged ||= byte !== ESC_END && byte !== ESC_ESC;
        this.keep(byte === ESC_END ? END : ESC);
      } else if (byte === ESC) this.isEscaped = true;
      else this.keep(byte);
    }
    return packets;
  }

  wrap(packet: Buffer): Buffer {
    const escaped = packet.toString("latin1").replaceAll("\xdb", "\xdb\xdd").replaceAll("\xc0", "\xdb\xdc");
    return Buffer.from(`\xc0${escaped}\xc0`, "latin1");
  }

  private keep(byte: number): void {
    if (this.bytes.length < LARGEST_PACKET_BYTES) this.bytes.push(byte);
    else this.isDamaged = true;
  }
}

/** OSC 1.0, as liblo speaks it. */
class SizePrefix implements Framing {
  isLost = false;
  private unread: Buffer = Buffer.alloc(0);

  read(chunk: Buffer): (Buffer | undefined)[] {
    const packets: Buffer[] = [];
    this.unread = Buffer.concat([this.unread, chunk]);
    while (this.unread.length >= SIZE_BYTES) {
      const size = this.unread.readUInt32BE(0);
      this.isLost = size > LARGEST_PACKET_BYTES;
      if (this.isLost) return [...packets, undefined];
      if (this.unread.length < SIZE_BYTES + size) break;
      packets.push(this.unread.subarray(SIZE_BYTES, SIZE_BYTES + size));
      this.unread = this.unread.subarray(SIZE_BYTES + size);
    }
    return packets;
  }

  wrap(packet: Buffer): Buffer {
    const size = Buffer.alloc(SIZE_BYTES);
    size.writeUInt32BE(packet.length);
    return Buffer.concat([size, packet]);
  }
}
