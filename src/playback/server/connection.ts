// A connection to PulseAudio or PipeWire. A desktop need not have their programs, and those cannot take sound back.
import { connect, type NetConnectOpts, type Socket } from "node:net";
import { Watchdog } from "../../watchdog.js";
import { readCookie } from "./client-settings.js";
import { type Argument, decodePacket, encodePacket, type Value } from "./wire-format.js";

export const SERVER_STOPPED = "the sound server stopped";
export const CONNECTION_FAILURES = {
  absent: "no PulseAudio or PipeWire server is running",
  refused: "the sound server does not let this user in",
  frozen: "the sound system does not answer",
};
export type ConnectionFailure = keyof typeof CONNECTION_FAILURES;

const COMMANDS = { error: 0, reply: 2, auth: 8, setName: 9 };
/** The server remembers a stream's volume under the name, and lists the stream with the id. */
const CLIENT = new Map([
  ["application.name", "narrate"],
  ["application.process.id", String(process.pid)],
]);

export class Connection {
  /** For what the server says unasked. */
  onNotice = (_command: Value, _values: Value[]): void => {};
  onClose = (): void => {};
  private readonly waiting = new Map<Value, (reply: Value[] | undefined) => void>();
  private requestCount = 0;

  private constructor(private readonly socket: Socket) {
    let unread: Buffer = Buffer.alloc(0);
    socket.on("data", (chunk) => {
      unread = Buffer.concat([unread, chunk]);
      try {
        for (let packet = decodePacket(unread); packet; packet = decodePacket(unread)) {
          unread = packet.rest;
          this.takePacket(packet.values);
        }
      } catch {
        socket.destroy();
      }
    });
    socket.on("error", () => {}); // "close" follows.
    socket.on("close", () => {
      for (const answer of this.waiting.values()) answer(undefined);
      this.onClose();
    });
  }

  /** `version` is that of the protocol, which fixes the layout of every packet. */
  static async open(
    address: NetConnectOpts,
    version: number,
    timeoutMs: number,
  ): Promise<Connection | ConnectionFailure> {
    let failure: ConnectionFailure = "absent";
    const socket = connect(address).setNoDelay();
    socket.once("data", () => {
      failure = "refused";
    });
    const connection = new Connection(socket);
    const watchdog = new Watchdog(timeoutMs, () => {
      failure = "frozen";
      connection.close();
    });
    const logIn = (): Promise<Value[] | undefined> => connection.request(COMMANDS.auth, version, readCookie());
    // With no cookie PulseAudio goes by who we are, and may not learn that from the very first packet.
    const isIn = ((await logIn()) ?? (await logIn())) && (await connection.request(COMMANDS.setName, CLIENT));
    watchdog.stop();
    if (isIn) return connection;
    connection.close();
    return failure;
  }

  /** Undefined if the server refuses, or the connection has closed. */
  request(command: number, ...values: Argument[]): Promise<Value[] | undefined> {
    if (this.socket.destroyed) return Promise.resolve(undefined);
    const tag = this.requestCount++;
    this.send(encodePacket([command, tag, ...values]));
    return new Promise((resolve) => this.waiting.set(tag, resolve));
  }

  send(packet: Buffer): void {
    this.socket.write(packet);
  }

  close(): void {
    this.socket.destroy();
  }

  private takePacket([command, tag, ...values]: Value[]): void {
    if (command === COMMANDS.reply || command === COMMANDS.error) {
      this.waiting.get(tag)?.(command === COMMANDS.reply ? values : undefined);
      this.waiting.delete(tag);
    } else this.onNotice(command, values);
  }
}
