import { createSocket } from "node:dgram";
import { once } from "node:events";
import { isIPv6 } from "node:net";
import { plainHost } from "../remote/address.js";
import { Lane } from "../remote/lane.js";
import type { ShowLink } from "../remote/show-link.js";
import type { OscDesk } from "./desk.js";
import type { Client } from "./doorkeeper.js";
import { DEFAULT_UDP_REPLY_PORT } from "./session.js";

const MOST_HOSTS = 256;
const MOST_WAITING_PACKETS = 1024;
const MOST_UNSENT_PACKETS = 256;
const LARGEST_DATAGRAM_BYTES = 65_000;
/** Room for a burst that comes while the thread is busy; the system may grant less. */
const RECEIVE_BUFFER_BYTES = 1024 * 1024;

export async function serveUdp(desk: OscDesk, link: ShowLink, host: string, port: number): Promise<void> {
  const socket = createSocket({ type: isIPv6(host) ? "udp6" : "udp4", recvBufferSize: RECEIVE_BUFFER_BYTES });
  const clients = new Map<string, Client>();
  const packets = new Lane();

  /** Time never ends a session: a desk may connect at the half, and send its first GO an hour later. */
  function clientAt(address: string): Client {
    const client: Client = clients.get(address) ?? {
      host: plainHost(address),
      send(packet) {
        if (packet.length > LARGEST_DATAGRAM_BYTES) return false;
        const replyPort = client.udpReplyPort ?? DEFAULT_UDP_REPLY_PORT;
        if (socket.getSendQueueCount() < MOST_UNSENT_PACKETS) socket.send(packet, replyPort, address, () => {});
        return true;
      },
    };
    if (!clients.has(address) && clients.size >= MOST_HOSTS) forgetOne();
    clients.set(address, client);
    desk.clients.add(client);
    return client;
  }

  function forgetOne(): void {
    const all = [...clients];
    const [address, client] = all.find(([, { hasPasscode }]) => !hasPasscode) ?? all[0] ?? [];
    if (address === undefined || !client) return;
    clients.delete(address);
    desk.clients.delete(client);
  }

  socket.on("message", (packet, { address }) => {
    if (!desk.door.admitsHost(plainHost(address))) return;
    const [client, arrivedAtMs] = [clientAt(address), Date.now()];
    if (packets.length >= MOST_WAITING_PACKETS) link.drop(client.host);
    else void packets.run(() => desk.take(packet, client, arrivedAtMs));
  });
  await once(socket.bind(port, host), "listening");
  socket.on("error", () => {}); // Some systems report here that an earlier reply found nobody.
}
