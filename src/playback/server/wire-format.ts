// PulseAudio's native protocol, which PipeWire speaks too: packets of values that each begin with a letter for its type.

const HEADER_BYTES = 20;
const CONTROL_CHANNEL = 0xffff_ffff;
const SEEK_FROM = { write: 0, read: 2 };
/** The types that have a fixed size and whose content we never need. */
const SKIPPED_BYTES: Record<string, number> = { B: 1, V: 4, a: 6, T: 8 };

/** A list of numbers is the volume of each channel; a map is a list of properties. */
export type Value = number | string | boolean | number[] | Map<string, string> | Buffer | undefined;

/** For the types that JavaScript has no counterpart of, the letter and the bytes are given. */
export type Argument = Exclude<Value, number[]> | { type: string; bytes: Iterable<number> };

/** Where in a stream's queue sound goes: this far from where the last write ended, or from where the server reads. */
export interface Seek {
  from: keyof typeof SEEK_FROM;
  bytes: number;
}

export function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function encode(value: Argument): Buffer[] {
  if (value === undefined) return [Buffer.from("N")];
  if (typeof value === "boolean") return [Buffer.from(value ? "1" : "0")];
  if (typeof value === "number") return [Buffer.from("L"), uint32(value)];
  if (typeof value === "string") return [Buffer.from(`t${value}\0`)];
  if (Buffer.isBuffer(value)) return [Buffer.from("x"), uint32(value.length), value];
  if (!(value instanceof Map)) return [Buffer.from(value.type), Buffer.from([...value.bytes])];
  const entries = [...value].flatMap(([key, text]) => {
    const bytes = Buffer.from(`${text}\0`);
    return [key, bytes.length, bytes].flatMap(encode);
  });
  return [Buffer.from("P"), ...entries, Buffer.from("N")];
}

export function encodePacket(values: Argument[]): Buffer {
  const body = Buffer.concat(values.flatMap(encode));
  return Buffer.concat([uint32(body.length), uint32(CONTROL_CHANNEL), Buffer.alloc(HEADER_BYTES - 8), body]);
}

/** A packet of sound for the stream on `channel`. All that was queued beyond its end is dropped. */
export function encodeSound(channel: number, pcm: Uint8Array, seek: Seek): Buffer {
  const packet = Buffer.allocUnsafe(HEADER_BYTES + pcm.length);
  packet.writeUInt32BE(pcm.length, 0);
  packet.writeUInt32BE(channel, 4);
  packet.writeBigInt64BE(BigInt(seek.bytes), 8);
  packet.writeUInt32BE(SEEK_FROM[seek.from], 16);
  packet.set(pcm, HEADER_BYTES);
  return packet;
}

/** The first packet of `bytes`, if it is all there. Throws if it is damaged. */
export function decodePacket(bytes: Buffer): { values: Value[]; rest: Buffer } | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const end = HEADER_BYTES + bytes.readUInt32BE(0);
  if (bytes.length < end) return undefined;
  let offset = HEADER_BYTES;

  function take(count: number): Buffer {
    if (count < 0 || offset + count > end) throw new Error("A packet from the sound server is cut short.");
    offset += count;
    return bytes.subarray(offset - count, offset);
  }

  function readProperties(): Map<string, string> {
    const properties = new Map<string, string>();
    for (let key = read(); key !== undefined; key = read()) {
      read(); // The length, which the value repeats.
      properties.set(String(key), String(read()).replace(/\0$/, ""));
    }
    return properties;
  }

  function read(): Value {
    const type = take(1).toString("latin1");
    if (type === "N") return undefined;
    if (type === "0" || type === "1") return type === "1";
    if (type === "L") return take(4).readUInt32BE();
    if (type === "r" || type === "R" || type === "U") return Number(take(8).readBigInt64BE());
    if (type === "t")
      return take(bytes.indexOf(0, offset) + 1 - offset)
        .toString()
        .slice(0, -1);
    if (type === "x") return take(take(4).readUInt32BE());
    if (type === "m") return take(take(1).readUInt8());
    if (type === "v") return Array.from({ length: take(1).readUInt8() }, () => take(4).readUInt32BE());
    if (type === "P") return readProperties();
    // A format is an encoding, and then its properties.
    if (type === "f") return read() && read();
    return take(SKIPPED_BYTES[type] ?? -1);
  }

  const values: Value[] = [];
  while (offset < end) values.push(read());
  return { values, rest: bytes.subarray(end) };
}
