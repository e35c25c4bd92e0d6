import { readdirSync, readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { extname } from "node:path";
import { packageFile } from "../../package-files.js";
import { headersFor } from "./respond.js";

const TYPES = new Map([
  [".html", "text/html"],
  [".css", "text/css"],
  [".js", "text/javascript"],
  [".svg", "image/svg+xml"],
]);
const PAGES = new Map([
  ["operator.html", "/"],
  ["captions.html", "/captions"],
]);

/** The pages' files by their paths. All are read now, so that no request reaches the disk or names a file on it. */
export function loadFiles(): Map<string, (response: ServerResponse) => void> {
  const files = new Map<string, (response: ServerResponse) => void>();
  for (const name of readdirSync(packageFile("assets/web"))) {
    const type = TYPES.get(extname(name));
    if (!type) continue;
    const bytes = readFileSync(packageFile(`assets/web/${name}`));
    const headers = { ...headersFor(type, name === "captions.html"), "Content-Length": bytes.length };
    files.set(PAGES.get(name) ?? `/assets/${name}`, (response) => response.writeHead(200, headers).end(bytes));
  }
  return files;
}
