import { spawn } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLEAN_ENV, CLI, makeFolder, narrate, writeFiles } from "../support/cli.js";
import { framesIn, indexOfSamples, makeRenderedShow, NATIVE_RATE_HZ, noise, steady, wavOf } from "../support/clips.js";
import { lacksNamespaces, lacksProc } from "../support/needs.js";
import { childrenOf, engineOf, isAlive, startShow } from "../support/performing.js";
import { lacksSoundServer, startSoundServer, until } from "../support/sound-server.js";

const SHORT = { "1-a": steady(0.05), "2-b": steady(0.05), "3-c": steady(0.05) };
const SPEECH = {
  samples: noise(3, 1, NATIVE_RATE_HZ),
  sentences: [
    ["One.", 0, 0.3],
    ["Two.", 0.5, 3],
  ],
};

describe.skipIf(lacksSoundServer() || lacksProc())("the sound system fails", () => {
  test.each(["pulse", "native"])(
    "%s: the server dies while idle; GOs burn no cues, and it reconnects",
    async (output) => {
      const server = await startSoundServer({ sampleRateHz: NATIVE_RATE_HZ });
      const dir = makeRenderedShow({ a: noise(0.2), b: noise(0.2, 2) }, NATIVE_RATE_HZ);
      const show = await startShow(dir, ["--output", output], { server });
      await server.kill();
      await show.next("device-lost");
      await show.echo("BANG");
      await show.next("refused", { reason: /no sound/ });
      expect((await show.status()).device.fault).toMatch(/sound/);
      await server.start();
      await show.next("device-ready");
      await show.echo("BANG");
      await show.next("end", { cue: "a" });
      expect((await server.hearMore(200)).filter(Boolean).join()).toBe(noise(0.2).join());
    },
  );

  const restart = async (server) => {
    await server.kill();
    await server.start();
  };
  const freeze = async (server, show) => {
    process.kill(server.pid, "SIGSTOP");
    await until(() => show.cuesOf("paused").length > 0);
    process.kill(server.pid, "SIGCONT");
  };
  const signalEngine = (signal) => (_server, show) => process.kill(engineOf(show.child.pid), signal);

  test.each([
    ["pulse", "the server dies", restart],
    ["pulse", "the server freezes", freeze],
    ["pulse", "the engine dies", signalEngine("SIGKILL")],
    ["pulse", "the engine hangs", signalEngine("SIGSTOP")],
    ["native", "the server dies", restart],
    ["native", "the server freezes", freeze],
    ["native", "the engine dies", signalEngine("SIGKILL")],
  ])("%s: %s mid-clip; the clip waits at the start of its sentence", async (output, _fault, cause) => {
    const server = await startSoundServer({ sampleRateHz: NATIVE_RATE_HZ });
    const dir = makeRenderedShow({ a: SPEECH, b: noise(0.1) }, NATIVE_RATE_HZ);
    const show = await startShow(dir, ["--output", output], { server });
    await show.echo("BANG");
    await show.next("sentence", { text: "Two." });
    await cause(server, show);
    await show.next("device-lost");
    await show.next("device-ready");
    expect(await show.status()).toMatchObject({ state: "paused", playing: { positionSeconds: 0.5 }, standby: "b" });
    // A thawed server still holds the dead engine's last samples, and catches up faster than real time.
    await until(async () => !(await server.pactl("list", "short", "sink-inputs")).includes("\n"));
    await server.hearMore(300);
    const before = (await server.hearMore(300)).length;
    await show.echo("BANG");
    await show.next("end", { cue: "a", reason: "finished" });
    const heard = (await server.hearMore(200)).subarray(before).filter(Boolean);
    const rest = SPEECH.samples.subarray(framesIn(0.51, NATIVE_RATE_HZ));
    expect(indexOfSamples(heard, rest)).toBe(framesIn(0.01, NATIVE_RATE_HZ));
  });

  test("an engine that stalls for longer than it has mixed makes a gap: it says so, and loses no sample", async () => {
    const server = await startSoundServer({ sampleRateHz: NATIVE_RATE_HZ });
    const show = await startShow(makeRenderedShow({ a: SPEECH }, NATIVE_RATE_HZ), [], { server });
    await show.echo("BANG");
    await show.next("sentence", { text: "Two." });
    const engine = engineOf(show.child.pid);
    process.kill(engine, "SIGSTOP");
    await server.hearMore(1400);
    process.kill(engine, "SIGCONT");
    await show.next("warning", { message: /^a had a gap/ });
    await show.child;
    expect((await server.hearMore(200)).filter(Boolean).join()).toBe(SPEECH.samples.join());
  });

  test("the chosen device is unplugged: the show waits for it, and does not move to another", async () => {
    const server = await startSoundServer({ sinks: ["laptop"] });
    const plugIn = () => server.pactl("load-module", "module-null-sink", "sink_name=usb");
    const module = await plugIn();
    const show = await startShow(makeRenderedShow(SHORT), ["--device", "usb"], { server });
    await server.pactl("unload-module", module);
    await show.next("device-lost", { reason: "usb is gone" });
    await plugIn();
    expect(await show.next("device-ready")).toMatchObject({ device: "usb" });
  });

  test.each([
    ["pulse", "SIGINT", 130],
    ["native", "SIGINT", 130],
    ["pulse", "SIGKILL", undefined],
    ["native", "SIGKILL", undefined],
  ])("%s: %s mid-clip leaves no process behind", async (output, signal, exitCode) => {
    const server = await startSoundServer();
    const show = await startShow(makeRenderedShow({ a: steady(60) }), ["--output", output], { server });
    await show.echo("BANG");
    await show.next("start");
    const children = childrenOf(show.child.pid);
    show.child.kill(signal);
    expect((await show.child).exitCode).toBe(exitCode);
    await until(() => !children.some(isAlive));
    expect(existsSync(show.fifo)).toBe(signal === "SIGKILL");
  });

  test("Ctrl-C exits even when the server is frozen", async () => {
    const server = await startSoundServer();
    const show = await startShow(makeRenderedShow({ a: steady(60) }), [], { server });
    await show.echo("BANG");
    const engine = engineOf(show.child.pid);
    process.kill(server.pid, "SIGSTOP");
    show.child.kill("SIGINT");
    expect([(await show.child).exitCode, isAlive(engine)]).toEqual([130, false]);
  });

  test("clips are deleted and overwritten mid-show: it plays what it checked", async () => {
    const server = await startSoundServer();
    const dir = makeRenderedShow({ a: noise(0.2, 1), b: noise(0.2, 2) });
    const show = await startShow(dir, [], { server });
    writeFileSync(join(dir, "rendered/b.wav"), wavOf(noise(0.2, 3)));
    rmSync(join(dir, "rendered"), { recursive: true });
    await show.echo("BANG\nBANG");
    await show.child;
    expect((await server.hearMore(200)).filter(Boolean).join()).toBe([noise(0.2, 1), noise(0.2, 2)].join());
  });
});

test("a clip too long for memory survives deletion and a touch, and is cut short, saying so, if overwritten", async () => {
  const names = Array.from({ length: 1100 }, (_, index) => `clip${index}`);
  const dir = makeRenderedShow(Object.fromEntries(names.map((name) => [name, steady(0.6)])));
  const show = await startShow(dir);
  rmSync(join(dir, "rendered/clip10.wav"));
  utimesSync(join(dir, "rendered/clip20.wav"), 1, 1);
  writeFileSync(join(dir, "rendered/clip30.wav"), wavOf(noise(0.6)));
  await show.echo("GO clip10\nGO clip20\nGO clip30");
  const ends = [await show.next("end"), await show.next("end"), await show.next("end")];
  expect(ends.map(({ reason }) => reason)).toEqual(["finished", "finished", "failed"]);
  await show.next("warning", { message: "clip30 was cut short: its file was overwritten during the show." });
});

test("after kill -9, --resume stands by at the right cue, and a plain start says that it could", async () => {
  const dir = makeRenderedShow({ ...SHORT, "2-b": steady(60) });
  async function startAndCrash(flags, act = () => {}) {
    const show = await startShow(dir, flags);
    const { cue } = await show.next("standby");
    await act(show);
    await show.status();
    show.child.kill("SIGKILL");
    await show.child;
    return cue;
  }
  await startAndCrash([], (show) => show.echo("BANG").then(() => show.next("end")));
  const told = (show) => show.next("notice", { message: /left at 2-b; `narrate perform --resume`/ });
  expect(await startAndCrash([], told)).toBe("1-a");
  expect(await startAndCrash(["--resume"], (show) => show.cue())).toBe("2-b");
  expect(await startAndCrash(["--resume"], (show) => show.cue().then(() => show.cue("stop")))).toBe("2-b");
  const last = await startShow(dir, ["--resume"]);
  await last.echo("BANG");
  await last.child;
  expect(last.cuesOf("start")).toEqual(["3-c"]);
  expect(await startAndCrash(["--resume"], (show) => show.next("notice", { message: /no unfinished/ }))).toBe("1-a");
});

describe.skipIf(lacksNamespaces())("in a bare machine", () => {
  const inNamespace = (setUp) => ["unshare", "-rmn", "sh", "-ec", `${setUp}; exec "$@"`, "sh"];

  test("no network, scripts or cache, and a read-only folder: it performs", async () => {
    const dir = makeRenderedShow(SHORT);
    const wrapper = inNamespace('mount --bind -o ro "$PWD" "$PWD"; cd "$PWD"');
    const refused = await narrate(dir, ["perform", "--output", "null"], { wrapper });
    expect(refused.stderr).toMatch(/FIFO cannot be made \(Read-only file system\)\. .* --fifo/);
    const show = await startShow(dir, [], { wrapper, fifo: join(makeFolder(), "cue.fifo") });
    await show.echo("BANG\nBANG\nBANG");
    expect((await show.child).exitCode).toBe(0);
    expect([show.cuesOf("end"), existsSync(join(dir, ".narrate"))]).toEqual([Object.keys(SHORT), false]);
  });

  test("the log's disk is full: it says so, and performs", async () => {
    const wrapper = inNamespace("mkdir .narrate; mount -t tmpfs -o size=4k none .narrate; echo full > .narrate/x");
    const show = await startShow(makeRenderedShow(SHORT), [], { wrapper });
    await show.next("warning", { message: /show log cannot be written.*disk is full/ });
    await show.echo("BANG\nBANG\nBANG");
    expect([(await show.child).exitCode, show.cuesOf("end")]).toEqual([0, Object.keys(SHORT)]);
  });
});

test.each(["stalled", "closed"])("stdout is a %s pipe: cues carry on, and the show ends", async (kind) => {
  const dir = makeRenderedShow(SHORT);
  const args = [CLI, "perform", "--output", "null", "--guard", "0"];
  const child = spawn(process.execPath, args, { cwd: dir, env: CLEAN_ENV });
  onTestFinished(() => child.kill("SIGKILL"));
  const fifo = join(dir, "narration.fifo");
  await until(() => existsSync(fifo));
  if (kind === "closed") for (const stream of [child.stdout, child.stderr]) stream.destroy();
  await writeFile(fifo, "BACK\n".repeat(50_000));
  await writeFile(fifo, "BANG\nBANG\nBANG\n");
  await until(() => child.exitCode !== null);
  expect(child.exitCode).toBe(0);
});

test.skipIf(lacksProc())("keeps the machine awake for as long as it runs", async () => {
  const tools = makeFolder();
  writeFiles(tools, { "systemd-inhibit": `#!/bin/sh\necho "$$ $1" > ${tools}/called\nshift 3\nexec "$@"\n` });
  chmodSync(join(tools, "systemd-inhibit"), 0o755);
  const show = await startShow(makeRenderedShow(SHORT), [], { env: { PATH: `${tools}:${process.env.PATH}` } });
  const call = await until(() => existsSync(join(tools, "called")) && readFileSync(join(tools, "called"), "utf8"));
  const [pid, what] = call.trim().split(" ");
  expect([what, isAlive(pid)]).toEqual(["--what=idle:sleep", true]);
  show.child.kill("SIGKILL");
  await until(() => !isAlive(pid));
});
