import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { onTestFinished, vi } from "vitest";
import { CLEAN_ENV, makeFolder } from "./cli.js";
import { lacksProgram } from "./needs.js";

export const lacksSoundServer = () => lacksProgram("pulseaudio") || lacksProgram("pacat", "pulseaudio-utils");

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });

async function end(child) {
  if (child.exitCode === null && child.signalCode === null) {
    child.kill("SIGKILL");
    await once(child, "exit");
  }
}

/**
 * A private PulseAudio server, for the length of the test, with a recorder on each of its null sinks. Give `env` to
 * whatever should play into it. Sound in the sinks' own format arrives bit for bit.
 */
export async function startSoundServer({ sampleRateHz = 16_000, channelCount = 1, sinks = ["stage"] } = {}) {
  const home = makeFolder();
  const socket = join(home, "native");
  const env = { PULSE_SERVER: `unix:${socket}` };
  const options = { env: { ...CLEAN_ENV, ...env, HOME: home, XDG_RUNTIME_DIR: home } };
  const recordings = new Map(sinks.map((sink) => [sink, []]));
  let children = [];

  const server = {
    env,
    pactl: (...args) => execa("pactl", args, options),

    async start() {
      rmSync(socket, { force: true });
      const modules = [
        // With no rewinds the recorder hears exactly what a speaker would.
        ...sinks.map(
          (sink) =>
            `module-null-sink sink_name=${sink} format=s16le rate=${sampleRateHz} channels=${channelCount} norewinds=1`,
        ),
        `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
      ];
      const flags = ["-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm=yes"];
      const daemon = spawn("pulseaudio", [...flags, ...modules.flatMap((module) => ["-L", module])], {
        ...options,
        stdio: "ignore",
      });
      children = [daemon];
      server.pid = daemon.pid;
      await until(() => existsSync(socket));
      await server.pactl("set-default-sink", sinks[0]);
      for (const [sink, chunks] of recordings) {
        const format = ["--raw", "--format=s16le", `--rate=${sampleRateHz}`, `--channels=${channelCount}`];
        const recorder = spawn("parec", ["-d", `${sink}.monitor`, "--latency-msec=5", ...format], options);
        children.push(recorder);
        recorder.stdout.on("data", (chunk) => chunks.push(chunk));
        await once(recorder.stdout, "data");
      }
    },

    async kill() {
      for (const child of children) await end(child);
    },

    /** Every sample that has reached a sink so far. */
    heard(sink = sinks[0]) {
      const bytes = new Uint8Array(Buffer.concat(recordings.get(sink)));
      return new Int16Array(bytes.buffer, 0, bytes.length >> 1);
    },

    /** Waits until the sink has played `ms` more, and so all that was on its way. */
    async hearMore(ms, sink = sinks[0]) {
      const target = server.heard(sink).length + (ms * sampleRateHz * channelCount) / 1000;
      await until(() => server.heard(sink).length >= target);
      return server.heard(sink);
    },
  };
  onTestFinished(server.kill);
  await server.start();
  return server;
}
