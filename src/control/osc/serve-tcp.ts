import { once } from "node:events";
import { createServer, type Server, type Socket } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { plainHost } from "../remote/address.js";
import type { ShowLink } from "../remote/show-link.js";
import { SocketPool } from "../remote/socket-pool.js";
import type { OscDesk } from "./desk.js";
import type { Client } from "./doorkeeper.js";
import { type Framing, framingFor } from "./framing.js";

const MOST_CONNECTIONS = 32;
const LARGEST_BACKLOG_BYTES = 1024 * 1024;
const KEEP_ALIVE_MS = 10_000;
const PACKETS_PER_TURN = 32;

export async function serveTcp(desk: OscDesk, link: ShowLink, host: string, port: number): Promise<Server> {
  const countDropped = link.tally("connections", "OSC connection", "closed");
  const pool = (): SocketPool =>
    new SocketPool(MOST_CONNECTIONS, "oldest", (peer) => countDropped(`${plainHost(peer)} has too many`));
  // Apart, so that connections which have said nothing, or not the passcode, cannot push out a desk.
  const [strangers, desks] = [pool(), pool()];

  async function converse(socket: Socket, peer: string): Promise<void> {
    let framing: Framing | undefined;
    let isStranger = true;
    const client: Client = {
      host: peer,
      send(packet) {
        if (socket.writable && socket.writableLength > LARGEST_BACKLOG_BYTES) {
          socket.destroy();
          countDropped(`${peer} stopped reading`);
        }
        if (framing && socket.writable) socket.write(framing.wrap(packet));
        return true;
      },
    };
    strangers.add(socket);
    desk.clients.add(client);
    socket.on("close", () => desk.clients.delete(client));
    for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
      framing ??= framingFor(chunk[0]);
      if (!framing) desk.countMalformed(`from ${peer}, whose TCP stream is not OSC`);
      const arrivedAtMs = Date.now();
      for (const [index, packet] of framing?.read(chunk).entries() ?? []) {
        await desk.take(packet, client, arrivedAtMs);
        if (index % PACKETS_PER_TURN === PACKETS_PER_TURN - 1) await nextTurn();
      }
      if (!framing || framing.isLost) return void socket.destroy();
      if (isStranger && (client.hasPasscode || !desk.door.needsPasscode)) {
        isStranger = false;
        strangers.remove(socket);
        desks.add(socket);
      }
    }
    socket.end();
  }

  const options = { noDelay: true, allowHalfOpen: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS };
  const server = createServer(options, (socket) => {
    const peer = plainHost(socket.remoteAddress);
    socket.on("error", () => {});
    if (peer !== "" && desk.door.admitsHost(peer)) converse(socket, peer).catch(() => socket.destroy());
    else socket.destroy();
  });
  await once(server.listen(port, host), "listening");
  return server;
}
