import type { ServerResponse } from "node:http";
import { plainHost } from "../remote/address.js";
import type { SocketPool } from "../remote/socket-pool.js";
import type { Tally } from "../remote/tally.js";
import { headersFor } from "./respond.js";

const LARGEST_BACKLOG_BYTES = 256 * 1024;

/** A sign of life that carries nothing. */
export const PULSE = ":\n\n";

export function streamMessage(data: unknown, name?: string): string {
  return `${name ? `event: ${name}\n` : ""}data: ${JSON.stringify(data)}\n\n`;
}

/** Server-sent events for many clients. One that stops reading is dropped, and is up to date when it comes back. */
export class Feed {
  private readonly clients = new Set<ServerResponse>();

  constructor(
    private readonly pool: SocketPool,
    private readonly countDropped: Tally,
  ) {}

  join(response: ServerResponse, greeting: string): void {
    const { socket } = response.req;
    socket.setTimeout(0);
    response.writeHead(200, { ...headersFor("text/event-stream"), Connection: "close" }).write(greeting);
    this.clients.add(response);
    socket.once("close", () => this.clients.delete(response));
    this.pool.add(socket);
  }

  send(text: string): void {
    if (this.clients.size === 0) return;
    const bytes = Buffer.from(text);
    for (const response of this.clients) {
      if (response.writableLength <= LARGEST_BACKLOG_BYTES) response.write(bytes);
      else {
        this.countDropped(`${plainHost(response.req.socket.remoteAddress)} stopped reading`);
        this.clients.delete(response);
        response.req.socket.resetAndDestroy();
      }
    }
  }

  end(): void {
    for (const response of this.clients) response.end();
    this.clients.clear();
  }
}
