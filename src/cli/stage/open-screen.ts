import { obeyKeys } from "../../control/keys/obey-keys.js";
import type { Closable } from "../../control/run-show.js";
import { describeEvent } from "../../perform/describe-event.js";
import type { ShowEvent } from "../../perform/events.js";
import type { Performance } from "../../perform/performance.js";
import { drawScreen, type Row } from "./draw-screen.js";
import type { InvitationCard } from "./invitation.js";
import { takeTerminal } from "./terminal.js";

/** Lets the sound of a cue get away before any drawing, and merges a burst of events into one. */
const DRAW_DELAY_MS = 15;
const PROGRESS_INTERVAL_MS = 100;
const MARGIN_COLUMNS = 2;
const MESSAGES_KEPT = 4;
const WARNINGS_KEPT = 50;
const NEEDS_THE_SCREEN: readonly ShowEvent["event"][] = ["start", "resumed", "queued", "skipped"];

function messageOf(event: ShowEvent): Row | undefined {
  if (event.event === "notice") return { text: event.message, tone: "listening" in event ? "quiet" : "plain" };
  if (event.event !== "refused" && event.event !== "warning" && event.event !== "skipped") return undefined;
  return { text: `${new Date().toTimeString().slice(0, 8)} ${describeEvent(event)}`, tone: "caution" };
}

/** The full-screen view and its keys. */
export function openScreen(show: Performance, title: string, card?: InvitationCard): Closable {
  const { stdin, stdout, stderr } = process;
  const terminal = takeTerminal();
  const warnings: string[] = [];
  let messages: Row[] = [];
  let isQuitOffered = false;
  let pending: NodeJS.Timeout | undefined;
  let farewell = "";

  function draw(): void {
    const status = show.status();
    // A terminal that has stopped reading gets the latest picture when it wakes, not all those between.
    const isBehind = stdout.writableLength > 0;
    const model = { title, rules: show.rules, status, messages, isQuitOffered, card };
    if (!isBehind) terminal.paint(drawScreen(model, (stdout.columns || 80) - MARGIN_COLUMNS, stdout.rows || 24));
    const isMoving = isBehind || status.state === "playing" || status.state === "fading";
    pending = isMoving ? setTimeout(draw, PROGRESS_INTERVAL_MS) : undefined;
  }

  function drawSoon(): void {
    pending ??= setTimeout(draw, DRAW_DELAY_MS);
  }

  function redraw(): void {
    terminal.forget();
    drawSoon();
  }

  const stopListening = show.subscribe((event) => {
    const message = messageOf(event);
    // An address must not push what the preflight found out of sight.
    if (message?.tone === "quiet") messages = [...messages, message].slice(0, MESSAGES_KEPT);
    else if (message) messages = [message, ...messages].slice(0, MESSAGES_KEPT);
    if (event.event === "warning" && warnings.length < WARNINGS_KEPT) warnings.push(`${describeEvent(event)}\n`);
    if (event.event === "exit") farewell = `${describeEvent(event)}\n`;
    if (NEEDS_THE_SCREEN.includes(event.event)) card?.hide();
    drawSoon();
  });
  const stopKeys = obeyKeys(stdin, show, {
    interrupt: () => process.kill(process.pid, "SIGINT"),
    pressed(key) {
      if (key === "r") card?.turn();
      else card?.hide();
      drawSoon();
    },
    offerQuit(isOffered) {
      isQuitOffered = isOffered;
      drawSoon();
    },
  });
  stdout.on("resize", redraw);

  return {
    close() {
      stopListening();
      stopKeys();
      stdout.off("resize", redraw);
      clearTimeout(pending);
      terminal.restore();
      // The second screen takes its messages with it.
      stderr.write(warnings.join(""));
      stdout.write(farewell);
    },
  };
}
