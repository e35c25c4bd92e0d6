import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { plainHost } from "../remote/address.js";
import { runServer } from "../remote/show-link.js";
import { SocketPool } from "../remote/socket-pool.js";
import { denialOf } from "./access.js";
import type { WebSettings } from "./plan-web.js";
import { failure, sendJson } from "./respond.js";
import { createRoutes } from "./routes.js";

/** Besides the streams, which have room of their own. */
const MOST_CONNECTIONS = 256;
const IDLE_TIMEOUT_MS = 30_000;
const SERVER_OPTIONS = {
  headersTimeout: 5000,
  requestTimeout: 10_000,
  connectionsCheckingInterval: 2000,
  keepAlive: true,
  keepAliveInitialDelay: 10_000,
};

void runServer<WebSettings>(async (link, address, settings) => {
  const countDropped = link.tally("connections", "web connection", "closed");
  const countDenial = link.tally("denied", "web command", "denied");
  const routes = createRoutes(link, settings.title, countDropped);
  // Most that give way are idle ones that a browser kept open, which is no news.
  const connections = new SocketPool(MOST_CONNECTIONS, "oldest", () => {});

  function handle(request: IncomingMessage, response: ServerResponse): void {
    // It has no socket yet if it was sent before the last one was answered. No browser does that; a flood does.
    if (!response.socket) return void request.socket.destroy();
    const [, path = "", query = ""] = /^([^?]*?)\/?(\?.*)?$/s.exec(request.url ?? "") ?? [];
    const route = routes.get(path || "/");
    const denial = denialOf(request.headers, route?.audience ?? "file", settings);
    if (denial) {
      // An audience member who opens the wrong page is no trouble; a command that did nothing is.
      const from = plainHost(request.socket.remoteAddress);
      if (request.method === "POST")
        countDenial(`from ${from}, ${denial.status === 401 ? "without the token" : "by another site"}`);
      const challenge = denial.status === 401 ? { "WWW-Authenticate": "Bearer" } : {};
      sendJson(response, failure(denial.status, denial.reason), { Connection: "close", ...challenge });
    } else if (!route) sendJson(response, failure(404, "There is nothing here."));
    else if (request.method !== route.method && !(request.method === "HEAD" && route.audience === "file")) {
      sendJson(response, failure(405, `Use ${route.method}.`), { Allow: route.method });
    } else {
      if (route.isStream) connections.remove(request.socket);
      void route.serve(response, new URLSearchParams(query));
    }
  }

  const server = createServer(SERVER_OPTIONS, handle).setTimeout(IDLE_TIMEOUT_MS);
  server.on("connection", (socket) => connections.add(socket));
  await once(server.listen(address.port, address.host), "listening");
  return (server.address() as AddressInfo).port;
});
