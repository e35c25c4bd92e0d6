import { expect, test } from "vitest";
import { readShowEnv } from "../../src/show/env.js";
import { makeFolder } from "../support/cli.js";

const read = (content) => readShowEnv(makeFolder({ ".env": content }));

test.each([
  "MY_KEY=a#b=c",
  "# note\r\n\r\nexport MY_KEY = a#b=c  # mine\r\n",
  'MY_KEY="a#b=c" # mine',
  "MY_KEY='a#b=c'",
  "MY_KEY=“a#b=c”",
  "\ufeffMY_KEY=\u00a0a#b=c\u200b",
  'CERTIFICATE="one\ntwo"\nEMPTY=\nMY_KEY=a#b=c',
  Buffer.from("\ufeffMY_KEY=a#b=c\r\n", "utf16le"),
  Buffer.from("# \xea\xeb\xfe\xf7\nMY_KEY=a#b=c", "latin1"),
])("%j", (content) => {
  expect(read(content).MY_KEY).toBe("a#b=c");
});

test("a value in an unknown code page is refused", () => {
  expect(() => read(Buffer.from("A=1\nB=\xea\xeb\xfe\xf7", "latin1"))).toThrow(/^\.env:2: .*UTF-8/);
});

test("the environment wins, and a folder named .env is not read", () => {
  expect(read("PATH=other").PATH).toBe(process.env.PATH);
  expect(readShowEnv(makeFolder({ ".env/bin/python": "" }))).toEqual({ ...process.env });
});

test.each(["hunter2", 'MY_KEY="hunter2', "MY KEY=hunter2", "MY_KEY=hunter2\0x"])("%j is refused, unshown", (line) => {
  expect(() => read(`A=1\n${line}`)).toThrow(/^\.env:2: (?!.*hunter2)/);
});
