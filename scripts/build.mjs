// Bundles src/ into dist/. With --types, also writes the library's declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// Every command loads these, and loading their many files would take longer than the command itself.
const INLINED = ["commander", "zod", "smol-toml", "fastest-levenshtein"];

const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const workers = readdirSync("src", { recursive: true }).filter((file) => file.endsWith(".worker.ts"));

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    ...Object.fromEntries(workers.map((file) => [basename(file, ".ts"), `src/${file}`])),
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !INLINED.includes(name)),
  // commander is CommonJS and calls require().
  banner: { js: 'import{createRequire as requireFrom}from"node:module";const require=requireFrom(import.meta.url);' },
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);

if (process.argv.includes("--types")) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
}
