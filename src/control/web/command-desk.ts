import type { IncomingMessage } from "node:http";
import * as z from "zod/mini";
import { explainBadCommand, parseCommand } from "../../perform/commands.js";
import { plainHost } from "../remote/address.js";
import type { ShowLink } from "../remote/show-link.js";
import { failure, type JsonReply } from "./respond.js";

const LARGEST_BODY_BYTES = 4096;
const IDS_KEPT = 10_000;
const SHAPE = 'Send {"command": "GO"}, and if you like an "id" of up to 100 characters and a "sentAtMs".';

// Strict, since a misspelt or unknown field beside GO would fire a cue that was not meant.
const requestSchema = z.strictObject({
  command: z.string().check(z.regex(/\S/)),
  id: z.optional(z.string().check(z.minLength(1), z.maxLength(100))),
  sentAtMs: z.optional(z.number()),
});
type CommandRequest = z.infer<typeof requestSchema>;

/** `POST /api/command`. */
export class CommandDesk {
  private readonly answered = new Map<string, { command: string; reply: Promise<JsonReply> }>();
  private lastHaltAtMs = Number.NEGATIVE_INFINITY;

  constructor(private readonly link: ShowLink) {}

  async take(incoming: IncomingMessage): Promise<JsonReply> {
    const [host, arrivedAtMs] = [plainHost(incoming.socket.remoteAddress), Date.now()];
    // A form or a plain cross-origin request cannot have this type.
    if (!/^application\/json\s*(;|$)/i.test(incoming.headers["content-type"] ?? "")) {
      return failure(415, "Send Content-Type: application/json.");
    }
    const body = await readBody(incoming);
    if (body === undefined) return failure(413, `A request may hold ${LARGEST_BODY_BYTES} bytes.`);
    const request = parseRequest(body);
    if (!request) return failure(400, SHAPE);
    const { id, command } = request;
    if (id === undefined) return this.obey(request, host, arrivedAtMs);

    const first = this.answered.get(id) ?? { command, reply: this.obey(request, host, arrivedAtMs) };
    this.answered.set(id, first);
    if (this.answered.size > IDS_KEPT) this.answered.delete(this.answered.keys().next().value ?? "");
    return first.command === command ? first.reply : failure(400, "That id was used for another command.");
  }

  private async obey(
    { command: line, sentAtMs }: CommandRequest,
    host: string,
    arrivedAtMs: number,
  ): Promise<JsonReply> {
    const { link } = this;
    const command = parseCommand(line);
    if (!command) return failure(400, link.refuse(explainBadCommand(line), host));
    // Requests can overtake each other, and a GO must not undo the PANIC that came after it.
    const isOvertaken =
      ["go", "again", "resume"].includes(command.verb) &&
      sentAtMs !== undefined &&
      sentAtMs < this.lastHaltAtMs &&
      this.lastHaltAtMs <= arrivedAtMs;
    if (["stop", "panic", "oops"].includes(command.verb)) this.lastHaltAtMs = sentAtMs ?? arrivedAtMs;
    const refused = isOvertaken
      ? link.refuse(`${command.verb.toUpperCase()} arrived after a later stop, and did nothing.`, host)
      : await link.command(command, host, sentAtMs ?? arrivedAtMs);
    return { status: refused === undefined ? 200 : 409, body: { refused, status: link.latest?.status } };
  }
}

/** Undefined if it is too long, or never ends. */
function readBody(incoming: IncomingMessage): Promise<string | undefined> {
  return new Promise((resolve) => {
    let body = Buffer.alloc(0);
    incoming.on("data", (chunk: Buffer) => {
      if (body.length <= LARGEST_BODY_BYTES) body = Buffer.concat([body, chunk]);
      if (body.length > LARGEST_BODY_BYTES) resolve(undefined);
    });
    incoming.on("end", () => resolve(body.toString())).on("error", () => resolve(undefined));
  });
}

function parseRequest(body: string): CommandRequest | undefined {
  try {
    return requestSchema.safeParse(JSON.parse(body)).data;
  } catch {
    return undefined;
  }
}
