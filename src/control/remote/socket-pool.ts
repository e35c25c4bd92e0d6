import type { Socket } from "node:net";

/** Caps a kind of connection. When it is full the host that holds the most loses one, so none can shut others out. */
export class SocketPool {
  private readonly byHost = new Map<string, Set<Socket>>();
  private readonly hosts = new Map<Socket, string>();

  constructor(
    private readonly limit: number,
    private readonly givesWay: "oldest" | "newest",
    private readonly onDropped: (host: string) => void,
  ) {}

  add(socket: Socket): void {
    if (socket.destroyed) return;
    const host = socket.remoteAddress ?? "";
    this.hosts.set(socket, host);
    this.byHost.set(host, (this.byHost.get(host) ?? new Set<Socket>()).add(socket));
    socket.once("close", () => this.remove(socket));
    if (this.hosts.size > this.limit) this.dropOne();
  }

  remove(socket: Socket): void {
    const host = this.hosts.get(socket);
    if (host === undefined) return;
    this.hosts.delete(socket);
    this.byHost.get(host)?.delete(socket);
    if (this.byHost.get(host)?.size === 0) this.byHost.delete(host);
  }

  private dropOne(): void {
    const most = Math.max(...Array.from(this.byHost.values(), ({ size }) => size));
    const candidates = [...this.hosts].filter(([, host]) => this.byHost.get(host)?.size === most);
    const [socket, host = ""] = candidates.at(this.givesWay === "oldest" ? 0 : -1) ?? [];
    if (!socket) return;
    this.remove(socket);
    socket.destroy();
    this.onDropped(host);
  }
}
