import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const TESTS = readdirSync("test", { recursive: true }).flatMap((file) =>
  file.endsWith(".test.ts") ? `test/${file}` : [],
);
const playsSound = (file) => readFileSync(file, "utf8").includes("startSoundServer");

const project = (name, include, maxWorkers, groupOrder) => ({
  test: {
    name,
    include,
    maxWorkers,
    sequence: { groupOrder },
    // Tests wait for conditions; these limits only end a hang.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 20 } },
  },
});

export default defineConfig({
  test: {
    globalSetup: "test/support/build-once.ts",
    projects: [
      project(
        "main",
        TESTS.filter((file) => !playsSound(file)),
        "100%",
        0,
      ),
      // Real-time sound gets the machine to itself.
      project("sound", TESTS.filter(playsSound), 1, 1),
    ],
  },
});
