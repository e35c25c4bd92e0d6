// OSC clients written apart from the product's own codec.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { connect } from "node:net";
import { onTestFinished } from "vitest";
import { makeRenderedShow } from "../../support/clips.js";
import { startShow } from "../../support/performing.js";
import { until } from "../../support/sound-server.js";
import { CUES } from "../web/stage.js";

const padded = (text) => Buffer.concat([Buffer.from(text)], (Buffer.byteLength(text) + 4) & ~3);
const word = (write) => {
  const bytes = Buffer.alloc(4);
  write(bytes);
  return bytes;
};

function encodeArgument(arg) {
  if (typeof arg === "boolean") return [arg ? "T" : "F", Buffer.alloc(0)];
  if (typeof arg === "string") return ["s", padded(arg)];
  if (Number.isInteger(arg)) return ["i", word((bytes) => bytes.writeInt32BE(arg))];
  return ["f", word((bytes) => bytes.writeFloatBE(arg))];
}

export function message(address, ...args) {
  const parts = args.map(encodeArgument);
  return Buffer.concat([padded(address), padded(`,${parts.map(([tag]) => tag).join("")}`), ...parts.map(([, b]) => b)]);
}

/** Its time tag lies years ahead. */
export function bundle(...elements) {
  const sized = elements.flatMap((element) => [word((bytes) => bytes.writeInt32BE(element.length)), element]);
  return Buffer.concat([padded("#bundle"), Buffer.alloc(8, 0xfe), ...sized]);
}

export function slip(packet) {
  const escaped = [...packet].flatMap((byte) => ({ 192: [0xdb, 0xdc], 219: [0xdb, 0xdd] })[byte] ?? byte);
  return Buffer.from([0xc0, ...escaped, 0xc0]);
}

function conversation(sendPacket) {
  const client = {
    /** Each as its address and its string arguments. */
    received: [],
    hear(packet) {
      const [address, , ...args] = packet.toString().split(/\0+/).slice(0, -1);
      client.received.push([address, ...args]);
    },
    sendPacket,
    send: (...parts) => sendPacket(message(...parts)),
    /** Sends, and gives the reply's JSON. */
    async ask(address, ...args) {
      const from = client.received.length;
      const reply = () => client.received.slice(from).find(([to]) => to === `/reply${address}`);
      client.send(address, ...args);
      await until(reply);
      return JSON.parse(reply()[1]);
    },
  };
  return client;
}

export async function bindUdp(port = 0) {
  const socket = createSocket("udp4");
  await once(socket.bind(port, "127.0.0.1"), "listening");
  onTestFinished(() => void socket.close());
  return socket;
}

/** Replies are turned to its own port, so that none goes to whatever else listens on 53001. */
export async function udpClient(port) {
  const socket = await bindUdp();
  const client = conversation((packet) => new Promise((sent) => socket.send(packet, port, "127.0.0.1", sent)));
  socket.on("message", client.hear);
  await client.ask("/udpReplyPort", socket.address().port);
  return client;
}

export async function tcpClient(port) {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  const client = conversation((packet) => socket.write(slip(packet)));
  let unread = "";
  socket.setEncoding("latin1").on("data", (chunk) => {
    const frames = (unread + chunk).split("\xc0");
    unread = frames.pop();
    for (const frame of frames.filter(Boolean)) {
      client.hear(Buffer.from(frame.replaceAll("\xdb\xdc", "\xc0").replaceAll("\xdb\xdd", "\xdb"), "latin1"));
    }
  });
  return Object.assign(client, { socket });
}

export async function startOsc(flags = [], { cues = CUES, address = "0", ...options } = {}) {
  const dir = makeRenderedShow(cues);
  const show = await startShow(dir, ["--osc", address, "--stay", ...flags], options);
  const { port } = await show.next("notice", { listening: "osc" });
  return { ...show, dir, port };
}
