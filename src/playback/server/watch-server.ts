import { setTimeout as sleep } from "node:timers/promises";
import type { Problem } from "../../errors.js";
import { CONNECTION_FAILURES, SERVER_STOPPED } from "./connection.js";
import { DUMMY_SINK, ONLY_DUMMY, type ServerState, SoundServer } from "./sound-server.js";

const PROBE_INTERVAL_MS = 600;
const PROBE_TIMEOUT_MS = 1000;

interface ServerListener {
  changed(state: ServerState): void;
  lost(reason: string): void;
}

/** Reports the server's state, first before it resolves and then on each change, for as long as the process lives. */
export async function watchServer(server: SoundServer, listener: ServerListener): Promise<void> {
  let reading: Promise<void> | undefined;
  let isStale = false;
  async function readUntilFresh(): Promise<void> {
    while (isStale) {
      isStale = false;
      const state = await server.readState();
      if (state) listener.changed(state);
    }
    reading = undefined;
  }
  function readState(): Promise<void> {
    isStale = true;
    reading ??= readUntilFresh();
    return reading;
  }
  await server.subscribe(readState, () => listener.lost(SERVER_STOPPED));
  await readState();
  void untilFrozen(server).then(() => listener.lost(CONNECTION_FAILURES.frozen));
}

/** While PipeWire is frozen, its PulseAudio service still answers old clients from memory. Only a new one waits. */
async function untilFrozen({ address }: SoundServer): Promise<void> {
  for (;;) {
    await sleep(PROBE_INTERVAL_MS);
    const probe = await SoundServer.connect(address, PROBE_TIMEOUT_MS);
    if (probe === "frozen") return;
    if (probe instanceof SoundServer) probe.close();
  }
}

/** For a stream that this process has opened through ALSA, which tells it nothing of what the server does. */
export function followOwnStream(
  namedSink: string | undefined,
  listener: { gap(): void; moved(sink: string): void; lost(reason: string): void },
): (state: ServerState) => void {
  let lastIndex: number | undefined;
  return ({ streams }) => {
    const { index, sink } = streams.find(({ processId }) => processId === process.pid) ?? {};
    // After running dry, ALSA's plug-in closes its stream and opens another.
    if (lastIndex !== undefined && index !== lastIndex) listener.gap();
    lastIndex = index;
    const fault = sink && faultOfPlayingOn(sink, namedSink);
    if (fault) listener.lost(fault);
    else if (sink !== undefined) listener.moved(sink);
  };
}

/** A show must not play on into the dummy, or on another device than the one named, such as the laptop's own speaker. */
export function faultOfPlayingOn(sink: string, namedSink: string | undefined): string | undefined {
  if (namedSink !== undefined && sink !== namedSink) return `the system sent the sound to ${sink}, not ${namedSink}`;
  return sink === DUMMY_SINK ? ONLY_DUMMY : undefined;
}

/** A device can open and still be silent. The server remembers a stream's mute from one run to the next. */
export function findMutes({ sinks, streams }: ServerState): Problem[] {
  // PipeWire lists a new stream at volume 0 for a moment, before it has a sink.
  const ours = streams.filter(({ processId, sink }) => processId === process.pid && sink !== undefined);
  const problems = sinks
    .filter(({ id, isSilenced }) => isSilenced && ours.some(({ sink }) => sink === id))
    .map(({ id }) => ({
      message: `The sound device ${id} is muted or at volume 0.`,
      remedy: "Turn it up in the mixer.",
    }));
  if (ours.some(({ isSilenced }) => isSilenced)) {
    problems.push({
      message: "narrate's own stream is muted or at volume 0.",
      remedy: "While narrate runs, turn it up among the mixer's applications.",
    });
  }
  return problems;
}
