const ESC = "\x1b";
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;

const NAMED: Record<string, string> = { " ": "space", "\r": "enter", "\n": "enter", "\x03": "ctrl-c", [ESC]: "escape" };
const SEQUENCES: Record<string, string> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  M: "enter",
  "5~": "page-up",
  "6~": "page-down",
};

/** Turns a terminal's bytes into key names. Pasted text and keys it does not know give nothing. */
export class KeyDecoder {
  private unfinished = "";
  private isPasting = false;

  /** An escape sequence may be incomplete: call `settle` if nothing follows shortly. */
  get isWaiting(): boolean {
    return this.unfinished !== "";
  }

  read(chunk: string): string[] {
    const text = this.unfinished + chunk;
    const keys: string[] = [];
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what a terminal sends
    const tokens = text.match(/\x1b\[[0-?]*[ -/]*[@-~]?|\x1bO.?|\x1b[^\x1b\x03]?|\r\n|./gsu) ?? [];
    const last = tokens.at(-1) ?? "";
    this.unfinished = last.startsWith(ESC) && /^(\[[ -?]{0,16}|O)?$/.test(last.slice(1)) ? (tokens.pop() ?? "") : "";
    for (const token of tokens) {
      if (token === PASTE_START || token === PASTE_END) this.isPasting = token === PASTE_START;
      const key = nameOf(token);
      if (key !== undefined && (!this.isPasting || key === "ctrl-c")) keys.push(key);
    }
    return keys;
  }

  settle(): string[] {
    const keys = this.unfinished === ESC && !this.isPasting ? ["escape"] : [];
    this.unfinished = "";
    return keys;
  }
}

function nameOf(token: string): string | undefined {
  if (token.startsWith(ESC) && token.length > 1) return SEQUENCES[token.slice(2)];
  return NAMED[token.slice(0, 1)] ?? token.toLowerCase();
}
