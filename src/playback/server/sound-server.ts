// Asks PulseAudio or PipeWire about its devices and streams.
import type { NetConnectOpts } from "node:net";
import type { Device } from "../device.js";
import { Connection, type ConnectionFailure } from "./connection.js";
import type { Value } from "./wire-format.js";

/** The stand-in that PulseAudio and PipeWire offer when there is no real device. */
export const DUMMY_SINK = "auto_null";
export const ONLY_DUMMY = "the sound server has only its dummy output";

/** The oldest version that has all we need. Every server still speaks it, and it fixes the layouts below. */
const PROTOCOL_VERSION = 13;
const COMMANDS = { serverInfo: 20, sinks: 22, streams: 30, subscribe: 35 };
const SINK = { index: 0, name: 1, description: 2, volume: 6, isMuted: 7, length: 15 };
const STREAM = { index: 0, sinkIndex: 4, volume: 7, isMuted: 12, properties: 13, length: 14 };
const DEFAULT_SINK_FIELD = 5;
const SINK_AND_STREAM_EVENTS = 0b101;

export interface ServerState {
  /** Without the dummy. */
  sinks: Device[];
  streams: { index: number; processId: number; sink: string | undefined; isSilenced: boolean }[];
}

export class SoundServer {
  private constructor(
    readonly address: NetConnectOpts,
    private readonly connection: Connection,
  ) {}

  static async connect(address: NetConnectOpts, timeoutMs: number): Promise<SoundServer | ConnectionFailure> {
    const connection = await Connection.open(address, PROTOCOL_VERSION, timeoutMs);
    return connection instanceof Connection ? new SoundServer(address, connection) : connection;
  }

  /** Undefined once the connection has closed. */
  async readState(): Promise<ServerState | undefined> {
    const [info, sinkValues, streamValues] = await Promise.all(
      [COMMANDS.serverInfo, COMMANDS.sinks, COMMANDS.streams].map((command) => this.connection.request(command)),
    );
    if (!info || !sinkValues || !streamValues) return undefined;
    const sinks = rowsOf(sinkValues, SINK.length);
    const names = new Map(sinks.map((sink) => [sink[SINK.index], String(sink[SINK.name])]));
    return {
      sinks: sinks
        .filter((sink) => sink[SINK.name] !== DUMMY_SINK)
        .map((sink) => ({
          id: String(sink[SINK.name]),
          description: String(sink[SINK.description] ?? ""),
          isDefault: sink[SINK.name] === info[DEFAULT_SINK_FIELD],
          isSilenced: isSilenced(sink[SINK.isMuted], sink[SINK.volume]),
        })),
      streams: rowsOf(streamValues, STREAM.length).map((stream) => ({
        index: Number(stream[STREAM.index]),
        processId: Number((stream[STREAM.properties] as Map<string, string>).get("application.process.id")),
        sink: names.get(stream[STREAM.sinkIndex]),
        isSilenced: isSilenced(stream[STREAM.isMuted], stream[STREAM.volume]),
      })),
    };
  }

  /** `onChange` is called whenever a sink or stream comes, goes or changes. */
  async subscribe(onChange: () => void, onClose: () => void): Promise<void> {
    this.connection.onNotice = onChange;
    this.connection.onClose = onClose;
    await this.connection.request(COMMANDS.subscribe, SINK_AND_STREAM_EVENTS);
  }

  close(): void {
    this.connection.close();
  }
}

function rowsOf(values: Value[], length: number): Value[][] {
  return Array.from({ length: values.length / length }, (_, row) => values.slice(row * length, (row + 1) * length));
}

/** A volume that a mixer would show as 0% counts as none. */
function isSilenced(isMuted: Value, volumes: Value): boolean {
  const halfPercent = 0x10000 / 200;
  return isMuted === true || (Array.isArray(volumes) && volumes.every((volume) => volume < halfPercent));
}
