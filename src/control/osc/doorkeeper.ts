import { BlockList, isIPv6 } from "node:net";
import { Allowance } from "../remote/allowance.js";
import { isSameSecret } from "../remote/same-secret.js";
import type { Tally } from "../remote/tally.js";
import type { Argument } from "./packet.js";
import type { OscSettings } from "./plan-osc.js";

const GUESSES_AT_ONCE = 5;
const GUESSES_PER_SECOND = 0.2;

/** A TCP connection, or all the UDP from one host: many desks send each packet from a new port. */
export interface Client {
  readonly host: string;
  hasPasscode?: boolean;
  wantsAllReplies?: boolean;
  wantsUpdates?: boolean;
  udpReplyPort?: number;
  /** False if the packet is too large for it. */
  send(packet: Buffer): boolean;
}

const familyOf = (host: string): "ipv4" | "ipv6" => (isIPv6(host) ? "ipv6" : "ipv4");

/** Who may cue by OSC. */
export class Doorkeeper {
  private readonly allowed = new BlockList();
  private readonly guesses = new Allowance(GUESSES_AT_ONCE, GUESSES_PER_SECOND);

  constructor(
    private readonly settings: OscSettings,
    private readonly countDenial: Tally,
  ) {
    for (const { network, prefixBits } of settings.allowed)
      this.allowed.addSubnet(network, prefixBits, familyOf(network));
  }

  get needsPasscode(): boolean {
    return this.settings.passcode !== undefined;
  }

  admitsHost(host: string): boolean {
    const isAllowed = this.settings.allowed.length === 0 || this.allowed.check(host, familyOf(host));
    if (!isAllowed) this.countDenial(`${host} is not in --osc-allow`);
    return isAllowed;
  }

  admits(client: Client): boolean {
    const isAdmitted = !this.needsPasscode || client.hasPasscode === true;
    if (!isAdmitted) this.countDenial(`${client.host} has not sent /connect with the passcode`);
    return isAdmitted;
  }

  /** A wrong passcode takes nothing away, or a forged packet could shut the desk out. */
  connect(client: Client, given: Argument | undefined): boolean {
    const { passcode } = this.settings;
    if (passcode === undefined) return true;
    // Companion always asks without one first.
    if (given === undefined) return client.hasPasscode === true;
    if (!client.hasPasscode && !this.guesses.has(client.host)) {
      this.countDenial(`${client.host} must wait after too many wrong passcodes`);
      return false;
    }
    // A desk may send 0042 as the number 42.
    const isNumber = typeof given === "number" && /^\d+$/.test(passcode);
    const isRight = isSameSecret(String(given), isNumber ? passcode.replace(/^0+(?=\d)/, "") : passcode);
    if (isRight) client.hasPasscode = true;
    else {
      this.guesses.spend(client.host);
      this.countDenial(`${client.host} sent a wrong passcode`);
    }
    return isRight;
  }

  /** For quoting what a client sent. */
  hidePasscode(text: string): string {
    return this.settings.passcode === undefined ? text : text.replaceAll(this.settings.passcode, "…");
  }
}
