// Assembles the vocoder's kernels into assets/. With --check, only says whether the file there is up to date.
import { readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const source = new URL("../src/providers/flite/vocoder/kernels.wat", import.meta.url);
const target = new URL("../assets/flite-vocoder.wasm", import.meta.url);

const module = (await loadWabt()).parseWat("kernels.wat", readFileSync(source, "utf8"));
module.validate();
const { buffer } = module.toBinary({});
if (!process.argv.includes("--check")) {
  writeFileSync(target, buffer);
} else if (!readFileSync(target).equals(buffer)) {
  console.error("assets/flite-vocoder.wasm is out of date. Run: node scripts/build-vocoder.mjs");
  process.exitCode = 1;
}
