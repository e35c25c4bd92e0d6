// Runs the lines of docs/remotes.md, as they stand there, against real brokers on loopback.
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLEAN_ENV, CLI, makeFolder, narrate, ROOT, writeFiles } from "../support/cli.js";
import { makeRenderedShow, steady } from "../support/clips.js";
import { lacks, lacksProgram } from "../support/needs.js";
import { freePort } from "../support/ports.js";

/** The one on PATH is a wrapper that runs the system's own broker. */
const RABBITMQ = "/usr/lib/rabbitmq/bin/rabbitmq-server";
const MOSQUITTO = "/usr/sbin/mosquitto";
const PATIENTLY = { timeout: 90_000, interval: 200 };

function documentedLine(title) {
  const lines = readFileSync(join(ROOT, "docs/remotes.md"), "utf8").split("\n");
  return lines[lines.indexOf(`# ${title}`) + 1];
}

/** Runs a program in a process group of its own, which `end` or the end of the test kills. */
function start(program, args, { cwd, env } = {}) {
  const child = execa(program, args, {
    cwd,
    env: { ...CLEAN_ENV, ...env },
    extendEnv: false,
    detached: true,
    reject: false,
    stdin: "ignore",
  });
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  let hasEnded = false;
  child.then(() => {
    hasEnded = true;
  });
  async function end() {
    if (!hasEnded) process.kill(-child.pid, "SIGKILL");
    await child;
  }
  onTestFinished(end);
  return { end, output: () => output, hasEnded: () => hasEnded };
}

function untilListening(port) {
  const isListening = () =>
    new Promise((resolve) => {
      const socket = connect(port, "127.0.0.1", () => resolve(Boolean(socket.destroy())));
      socket.on("error", () => resolve(false));
    });
  return expect.poll(isListening, PATIENTLY).toBe(true);
}

async function prepareMosquitto() {
  const port = await freePort();
  const dir = makeFolder({ "mosquitto.conf": `listener ${port} 127.0.0.1\nallow_anonymous true\n` });
  const url = `mqtt://127.0.0.1:${port}`;
  const publish = (verb, ...flags) => execa("mosquitto_pub", ["-L", `${url}/narrate/cue`, "-m", verb, ...flags]);
  return {
    env: { MQTT: url },
    port,
    start: () => start(MOSQUITTO, ["-c", join(dir, "mosquitto.conf")]),
    publish,
    publishToKeep: (verb) => publish(verb, "--retain", "--qos", "1"),
    listen: () => start("mosquitto_sub", ["-L", `${url}/narrate/events`]),
  };
}

async function prepareRabbitMq() {
  const [port, clusterPort, epmdPort] = [await freePort(), await freePort(), await freePort()];
  const dir = makeFolder({ "rabbitmq.conf": `listeners.tcp.1 = 127.0.0.1:${port}\n`, plugins: "[].", "env.conf": "" });
  const env = {
    HOME: dir,
    ERL_EPMD_ADDRESS: "127.0.0.1",
    ERL_EPMD_PORT: String(epmdPort),
    RABBITMQ_NODENAME: "narrate-test@localhost",
    RABBITMQ_DIST_PORT: String(clusterPort),
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: "-kernel inet_dist_use_interface {127,0,0,1}",
    RABBITMQ_CONF_ENV_FILE: join(dir, "env.conf"),
    RABBITMQ_CONFIG_FILE: join(dir, "rabbitmq.conf"),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(dir, "plugins"),
    RABBITMQ_MNESIA_BASE: join(dir, "data"),
    RABBITMQ_LOG_BASE: join(dir, "log"),
  };
  // Erlang would otherwise start this as a daemon, which outlives the test.
  start("epmd", [], { env });
  await untilListening(epmdPort);
  const url = `amqp://guest:guest@127.0.0.1:${port}`;
  const topic = (key) => ["-u", url, "-e", "amq.topic", "-r", key];
  const publish = (verb, ...flags) => execa("amqp-publish", [...topic("narrate.cue"), "-b", verb, ...flags]);
  return {
    env: { AMQP: url },
    port,
    start: () => start(RABBITMQ, [], { cwd: dir, env }),
    publish,
    publishToKeep: (verb) => publish(verb, "--persistent"),
    listen: () => start("amqp-consume", [...topic("narrate.events"), "-x", "-A", "awk", "1"]),
  };
}

const lacksBrokers = () =>
  lacks("Debian's mosquitto and rabbitmq-server", [MOSQUITTO, RABBITMQ].every(existsSync)) ||
  lacksProgram("mosquitto_sub", "mosquitto-clients") ||
  lacksProgram("amqp-consume", "amqp-tools");

describe.skipIf(lacksBrokers())("the documented lines", () => {
  test.each([
    ["MQTT", prepareMosquitto],
    ["RabbitMQ", prepareRabbitMq],
  ])(
    "cue from %s and publish to it, past an old message and the broker's death",
    { timeout: 240_000 },
    async (name, prepare) => {
      const broker = await prepare();
      const dir = makeRenderedShow({ "1-a": steady(0.1), "2-b": steady(0.1), "3-c": steady(0.1) });
      writeFiles(dir, {
        "narrate.toml": '[perform]\noutput = "null"\nguard = 0\n',
        "bin/narrate": `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`,
      });
      await execa("chmod", ["+x", join(dir, "bin/narrate")]);
      const env = { ...broker.env, HOME: dir, PATH: `${join(dir, "bin")}:${CLEAN_ENV.PATH}` };
      const run = (title) => start("sh", ["-c", documentedLine(title)], { cwd: dir, env });
      const status = async () => JSON.parse((await narrate(dir, ["cue", "status", "--json"])).stdout || "{}");

      /** A client gives no sign that it has subscribed, so a harmless verb is sent until its event comes back. */
      async function listenOnceConnected(volume) {
        await untilListening(broker.port);
        const listener = broker.listen();
        const sendAndRead = () =>
          broker
            .publish(`VOLUME ${volume}`)
            .then(() => sleep(300))
            .then(listener.output);
        await expect.poll(sendAndRead, PATIENTLY).toContain(`{"event":"volume","volume":${volume}}`);
        return listener;
      }

      const first = broker.start();
      const show = run(`Publish events to ${name}`);
      await expect.poll(status).toMatchObject({ standby: "1-a" });
      await untilListening(broker.port);
      await broker.publishToKeep("GO");
      run(`Cue from ${name}`);
      const before = await listenOnceConnected(0.5);
      expect(await status()).toMatchObject({ standby: "1-a" });
      await broker.publish("GO");
      await expect.poll(before.output).toContain('{"event":"end","cue":"1-a","reason":"finished"}');

      await first.end();
      await narrate(dir, ["cue", "go"]);
      await expect.poll(status).toMatchObject({ state: "waiting", standby: "3-c" });

      broker.start();
      const after = await listenOnceConnected(0.6);
      await broker.publish("GO 3\n");
      await expect.poll(after.output).toContain('{"event":"exit","reason":"finished"}');
      await expect.poll(show.hasEnded).toBe(true);
    },
  );
});
