import type { AddressInfo } from "node:net";
import { errorCode } from "../../errors.js";
import { runServer } from "../remote/show-link.js";
import { OscDesk } from "./desk.js";
import { Doorkeeper } from "./doorkeeper.js";
import type { OscSettings } from "./plan-osc.js";
import { serveTcp } from "./serve-tcp.js";
import { serveUdp } from "./serve-udp.js";

const FREE_PORT_TRIES = 10;

void runServer<OscSettings>(async (link, address, settings) => {
  const desk = new OscDesk(link, new Doorkeeper(settings, link.tally("denied", "OSC message", "denied")));
  for (let tries = 1; ; tries++) {
    const server = await serveTcp(desk, link, address.host, address.port);
    const { port } = server.address() as AddressInfo;
    try {
      await serveUdp(desk, link, address.host, port);
      return port;
    } catch (error) {
      server.close();
      // A port that is free for TCP may be taken for UDP.
      if (address.port !== 0 || errorCode(error) !== "EADDRINUSE" || tries === FREE_PORT_TRIES) throw error;
    }
  }
});
