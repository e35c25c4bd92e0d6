import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { CLEAN_ENV, makeFolder, ROOT } from "./support/cli.js";

test("the library exports only what is promised", async () => {
  expect(Object.keys(await import("../src/index.js")).sort()).toEqual(["NarrateError", "exportShow", "performShow"]);
});

test("the documented example runs, and ends by itself", async () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/library.md"), "utf8"));
  const dir = makeFolder({ "main.mjs": example, "my-show/narration/1-a.txt": "Hello." });
  mkdirSync(join(dir, "node_modules"));
  symlinkSync(ROOT, join(dir, "node_modules/narrate"));
  const { stdout } = await execa(process.execPath, ["main.mjs"], { cwd: dir, extendEnv: false, env: CLEAN_ENV });
  expect(stdout.split("\n")).toEqual(["ready", "standby", "start", "standby", "1-a", "end", "exit"]);
});
