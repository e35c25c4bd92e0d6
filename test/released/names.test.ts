import { join } from "node:path";
import { execa } from "execa";
import { stringify } from "smol-toml";
import { describe, expect, test } from "vitest";
import { createProgram } from "../../src/cli/program.js";
import { readShowSetup } from "../../src/control/settings/show-setup.js";
import { openRecognizer } from "../../src/proofread/open-recognizer.js";
import { openProvider } from "../../src/providers/registry.js";
import { bindUdp, startOsc, tcpClient } from "../control/osc/clients.js";
import { speaking, startWeb } from "../control/web/stage.js";
import { makeFolder, narrate, ROOT } from "../support/cli.js";
import { makeRenderedShow } from "../support/clips.js";
import { followEvents, startShow } from "../support/performing.js";
import * as released from "./names.js";

const CUES = { "1-a": speaking("One."), "2-b": speaking("Two."), "3-c": speaking("Three.") };

/** Does `act`, and expects an event of this kind, with these fields, to come after it. */
async function expectEventAfter(act, show, kind, fields) {
  show.events.length = 0;
  await act();
  // `show.next` remembers events by their place, which emptying the list has reused.
  expect(await followEvents(() => show.events, show.child).next(kind, fields)).toBeDefined();
}

test.each(Object.entries(released.COMMANDS))("`%s` keeps its arguments and flags", (usage, flags) => {
  const words = usage.split(" ").slice(1);
  let command = createProgram();
  for (const name of words.filter((word) => /^\w/.test(word)))
    command = command.commands.find((subcommand) => subcommand.name() === name);

  const releasedArguments = words.filter((word) => /^\W/.test(word));
  const requiredCount = command.registeredArguments.filter(({ required }) => required).length;
  expect(requiredCount).toBeLessThanOrEqual(releasedArguments.filter((word) => word.startsWith("<")).length);
  expect(command.registeredArguments.length).toBeGreaterThanOrEqual(releasedArguments.length);
  if (usage.endsWith("...]")) expect(command.registeredArguments.at(-1).variadic).toBe(true);

  for (const flag of flags) {
    const [name, value, need] = flag.split(" ");
    const option = command.options.find(({ long, short }) => name === long || name === short);
    expect(option, flag).toMatchObject({ required: value !== undefined, mandatory: need === "required" });
    if (option.argChoices) expect(option.argChoices).toEqual(expect.arrayContaining(value.slice(1, -1).split("|")));
  }
});

test("each verb brings its event", async () => {
  const show = await startShow(makeRenderedShow(CUES));
  for (const [line, kind, fields] of released.VERBS) await expectEventAfter(() => show.echo(line), show, kind, fields);
});

test("each HTTP route answers, with its fields", async () => {
  const web = await startWeb({ cues: CUES });
  for (const [path, answer] of Object.entries(released.HTTP_GETS)) {
    if (typeof answer === "string") {
      const { statusCode, headers } = await web.open(path);
      expect([statusCode, headers["content-type"]], path).toEqual([200, expect.stringContaining(answer)]);
    } else {
      const { json } = await web.ask(path);
      for (const field of answer) expect(json, path).toHaveProperty(field);
    }
  }
  const { nowMs } = (await web.ask("/api/status")).json;
  expect(await web.post({ command: "GO", id: "first", sentAtMs: nowMs })).toMatchObject({
    status: 200,
    json: { status: { state: "playing" } },
  });
  expect(await web.post({ command: "GO nowhere" })).toMatchObject({
    status: 409,
    json: { refused: expect.any(String), status: { state: "playing" } },
  });
});

describe("OSC", () => {
  test("each question is answered", async () => {
    const show = await startOsc([], { cues: CUES });
    const client = await tcpClient(show.port);
    await client.ask("/alwaysReply", 1);
    await client.ask("/go");
    for (const address of released.OSC_QUESTIONS)
      expect(await client.ask(address)).toMatchObject({ workspace_id: "narrate", address, status: "ok" });
  });

  test("each command brings its event, and listeners are told", async () => {
    const receiver = await bindUdp();
    const sent = [];
    receiver.on("message", (packet) => sent.push(packet.toString().split("\0")[0]));
    const show = await startOsc(["--osc-out", String(receiver.address().port)], { cues: CUES });
    const client = await tcpClient(show.port);
    await client.ask("/updates", 1);
    for (const [message, kind, fields] of released.OSC_COMMANDS)
      await expectEventAfter(() => client.send(...message), show, kind, fields);
    expect(sent).toEqual(expect.arrayContaining(released.OSC_SENT));
    for (const address of released.OSC_UPDATES) expect(client.received.join()).toContain(address);
  });
});

describe("settings", () => {
  test("those of the show are accepted", async () => {
    const dir = makeFolder({ "narrate.toml": stringify(released.SETTINGS), "narration/1.txt": "GHOST: Hello." });
    expect(await narrate(dir, ["export", "--dry-run"])).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test("those of a performance are", () => {
    const dir = makeFolder({ "narrate.toml": stringify(released.PERFORM_SETTINGS) });
    expect(readShowSetup(dir, {})).toMatchObject({ options: { guardMs: 100, duck: -8 }, warnings: [] });
  });

  test.each(Object.entries(released.PROVIDER_SETTINGS))("those of the provider %s are", async (name, settings) => {
    const provider = await openProvider(name, { settings, env: {}, showDir: makeFolder() });
    await provider.close?.();
    expect(provider.synthesize).toBeTypeOf("function");
  });

  test.each(Object.entries(released.LISTEN_SETTINGS))("those of the recognizer %s are", async (name, table) => {
    const dir = makeFolder({ "narrate.toml": stringify({ listen: { ...table, recognizer: name } }) });
    expect(await openRecognizer(dir, undefined, () => {})).toMatchObject({ name, tolerance: table.tolerance });
  });
});

test("a program that uses every export, option, event and field still compiles", async () => {
  const tsc = join(ROOT, "node_modules/.bin/tsc");
  const result = await execa(tsc, ["--project", join(ROOT, "test/released/fixtures")], { reject: false });
  expect(result).toMatchObject({ stdout: "", exitCode: 0 });
});
