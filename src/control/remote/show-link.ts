import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { errorMessage } from "../../errors.js";
import type { Command } from "../../perform/commands.js";
import type { Refusal, Rules } from "../../perform/machine/state.js";
import type { ShowStatus } from "../../perform/status.js";
import { type Address, explainListenFailure } from "./address.js";
import { Allowance } from "./allowance.js";
import { Lane } from "./lane.js";
import { type FromServer, type News, type ServerSetup, type Service, sourceOf, type ToServer } from "./messages.js";
import { createTally, type Tally } from "./tally.js";

const COMMAND_BURST = 60;
const COMMANDS_PER_SECOND = 10;
/** A refusal takes a place on the operator's screen. */
const REFUSAL_COST = 5;
const MOST_WAITING_COMMANDS = 256;
const TOO_MANY = "Too many commands came at once.";

/** The show, as a server's thread sees it. */
export class ShowLink {
  /** Undefined until the show is ready. */
  latest: { status: ShowStatus; atMs: number } | undefined;
  private readonly listeners: ((news: News) => void)[] = [];
  /** Resolves once `latest` is set, a moment after the show says `ready`. */
  readonly ready = new Promise<void>((resolve) => this.subscribe(() => resolve()));
  private readonly answers = new Map<ToServer["type"], (answer: ToServer) => void>();
  private readonly allowance = new Allowance(COMMAND_BURST, COMMANDS_PER_SECOND);
  private readonly commands = new Lane();
  private readonly waveforms = new Lane();
  private readonly countFlood: Tally;

  constructor(
    private readonly port: MessagePort,
    private readonly service: Service,
    readonly rules: Rules,
  ) {
    this.countFlood = this.tally("flood", "remote command", "dropped for coming too fast");
    port.on("message", (message: ToServer) => {
      if (message.type === "news") this.takeNews(message.news);
      else this.answers.get(message.type)?.(message);
    });
  }

  subscribe(listener: (news: News) => void): void {
    this.listeners.push(listener);
  }

  /** Each host has an allowance for each kind of command, so that a storm of GOs cannot keep out a PANIC. */
  command(command: Command, host: string, sentAtMs: number): Promise<Refusal> {
    if (this.commands.length >= MOST_WAITING_COMMANDS) return Promise.resolve(this.drop(host));
    const key = `${host} ${command.verb} ${"cue" in command && command.cue !== undefined}`;
    return this.commands.run(async () => {
      if (!this.allowance.has(key)) return this.drop(host);
      const { refusal, status } = await this.ask({ type: "command", command, sentAtMs }, "obeyed");
      if (this.latest) this.latest = { status, atMs: Date.now() };
      this.allowance.spend(key, refusal === undefined ? 1 : REFUSAL_COST);
      return refusal;
    });
  }

  /** Shows the operator why something that never became a command did nothing. */
  refuse(reason: string, host: string): string {
    if (this.allowance.has(host)) {
      this.allowance.spend(host, REFUSAL_COST);
      this.tell({ type: "announce", event: { event: "refused", reason, source: sourceOf(this.service) } });
    } else this.drop(host);
    return reason;
  }

  peaks(cue: string, count: number): Promise<number[] | undefined> {
    return this.waveforms.run(async () => (await this.ask({ type: "peaks", cue, count }, "peaks")).peaks);
  }

  tally(name: string, noun: string, fate: string): Tally {
    return createTally({ name: `${this.service}-${name}`, noun, fate }, (event) =>
      this.tell({ type: "announce", event }),
    );
  }

  tell(message: FromServer): void {
    this.port.postMessage(message);
  }

  /** Counts a command that there was no room for. */
  drop(host: string): string {
    this.countFlood(`from ${host}`);
    return TOO_MANY;
  }

  private ask<Type extends ToServer["type"]>(question: FromServer, type: Type): Promise<ToServer & { type: Type }> {
    return new Promise((resolve) => {
      this.answers.set(type, (answer) => resolve(answer as ToServer & { type: Type }));
      this.tell(question);
    });
  }

  private takeNews(news: News): void {
    if (!this.latest && !news.events.some(({ event }) => event === "ready")) return;
    this.latest = news;
    for (const listener of this.listeners) listener(news);
    if (news.status.state === "over") setImmediate(() => this.tell({ type: "closed" }));
  }
}

/** The whole of a server's thread. `listen` gives the port that it took. */
export async function runServer<Settings>(
  listen: (link: ShowLink, address: Address, settings: Settings) => Promise<number>,
): Promise<void> {
  const { service, address, rules, settings } = workerData as ServerSetup<Settings>;
  const link = new ShowLink(parentPort as MessagePort, service, rules);
  const countFault = link.tally("fault", "remote request", "failed");
  process.on("uncaughtException", (error) => countFault(errorMessage(error)));
  try {
    link.tell({ type: "listening", port: await listen(link, address, settings) });
  } catch (error) {
    link.tell({ type: "failed", problem: explainListenFailure(`--${service}`, address, error) });
  }
}
