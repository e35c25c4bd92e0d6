// What the show's thread and a server's thread say to each other.
import type { Problem } from "../../errors.js";
import type { Command } from "../../perform/commands.js";
import type { ShowEvent } from "../../perform/events.js";
import type { Refusal, Rules } from "../../perform/machine/state.js";
import type { ShowStatus } from "../../perform/status.js";
import type { Address } from "./address.js";

export type Service = "osc" | "http";

export interface ServerSetup<Settings> {
  service: Service;
  address: Address;
  rules: Rules;
  settings: Settings;
}

/** Sent shortly after events, and at least once a second as a sign of life. */
export interface News {
  events: ShowEvent[];
  status: ShowStatus;
  /** By `Date.now()`, the clock that both threads read. */
  atMs: number;
}

export type ToServer =
  | { type: "news"; news: News }
  | { type: "obeyed"; refusal: Refusal; status: ShowStatus }
  | { type: "peaks"; peaks: number[] | undefined };

export type FromServer =
  | { type: "listening"; port: number }
  | { type: "failed"; problem: Problem }
  | { type: "command"; command: Command; sentAtMs: number }
  | { type: "peaks"; cue: string; count: number }
  | { type: "announce"; event: ShowEvent }
  | { type: "closed" };

export const sourceOf = (service: Service): "osc" | "web" => (service === "osc" ? "osc" : "web");
