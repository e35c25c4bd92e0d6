import { expect, test } from "vitest";
import { explainBadCommand, parseCommand } from "../../src/perform/commands.js";

test.each(["BANG", "go", "Bang\r", "", "  ", "bang;", "\ufeffBANG", "bang ;"])("%j is GO", (line) => {
  expect(parseCommand(line)).toEqual({ verb: "go" });
});

test.each([
  ["GO  02 the  storm", { verb: "go", cue: "02 the  storm" }],
  ["goto 2;", { verb: "goto", cue: "2" }],
  ["VOLUME 0.5", { verb: "volume", to: 0.5 }],
  ["volume -.1", { verb: "volume", by: -0.1 }],
  ["volume -10", { verb: "volume", by: -0.1 }],
  ["Panic", { verb: "panic" }],
])("reads %j", (line, command) => {
  expect(parseCommand(line)).toEqual(command);
});

test.each([
  ["BNAG", '"BNAG" is not a command. Did you mean BANG?'],
  ["BANGBANG", '"BANGBANG" is not a command.'],
  ["BANG 3", "BANG takes nothing after it."],
  ["stop it", "STOP takes nothing after it."],
  [";", '";" is not a command.'],
  ["goto", "GOTO needs a cue."],
  ["volume 50", "VOLUME takes a level from 0 to 1, or a step such as +0.1 or -0.1."],
  ["constructor", '"constructor" is not a command.'],
])("refuses %j", (line, reason) => {
  expect([parseCommand(line), explainBadCommand(line)]).toEqual([undefined, reason]);
});
