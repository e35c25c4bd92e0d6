// Builds dist/. With --types, also writes the library's declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import loadWabt from "wabt";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// Loading their many files would take longer than a command itself, or else Node 20 cannot require() them.
// Any other package that is only an ES module must be loaded with import().
const INLINED = [
  "@bjorn3/browser_wasi_shim",
  "commander",
  "fastest-levenshtein",
  "osc-min",
  "smol-toml",
  "string-width",
  "uqr",
  "zod",
];

/** Split at each import(), so that a command loads only its own code. */
function bundle() {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const workers = readdirSync("src", { recursive: true }).filter((file) => file.endsWith(".worker.ts"));
  return build({
    entryPoints: {
      cli: "src/cli/main.ts",
      index: "src/index.ts",
      ...Object.fromEntries(workers.map((file) => [basename(file, ".ts"), `src/${file}`])),
    },
    outdir: "dist",
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !INLINED.includes(name)),
    logLevel: "warning",
  });
}

/** esbuild splits only ES modules, but Node loads a few dozen of those far more slowly than CommonJS. */
async function toCommonJs(source) {
  const withRequires = source.replace(/\bimport\(("\.\/[^"]+\.js")\)/g, "Promise.resolve().then(() => require($1))");
  const { code } = await transform(withRequires, {
    format: "cjs",
    platform: "node",
    target: "node20",
    define: { "import.meta.url": "__moduleUrl" },
    banner: `"use strict";${source.includes("import.meta") ? 'const __moduleUrl = require("node:url").pathToFileURL(__filename).href;' : ""}`,
  });
  return code;
}

function noticesOf(inputs) {
  const folders = new Set(inputs.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...folders].map((folder) => {
    const texts = readdirSync(folder).filter((name) => /^(licen[cs]e|copying)/i.test(name));
    if (texts.length === 0) throw new Error(`${folder} is copied into dist/, but has no licence file.`);
    return [
      `== ${folder.split("node_modules/").at(-1)}`,
      ...texts.map((name) => readFileSync(`${folder}/${name}`)),
    ].join("\n\n");
  });
}

async function assemble(path) {
  const module = (await loadWabt()).parseWat(path, readFileSync(path, "utf8"));
  module.validate();
  return module.toBinary({}).buffer;
}

const { outputFiles, metafile } = await bundle();
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
await Promise.all(outputFiles.map(async ({ path, text }) => writeFileSync(path, await toCommonJs(text))));
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/flite-vocoder.wasm", await assemble("src/providers/flite/vocoder/kernels.wat"));
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesOf(Object.keys(metafile.inputs)).join("\n\n"));

if (process.argv.includes("--types")) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
}
