import { parseCommand } from "../../perform/commands.js";

const LONGEST_LINE = 1000;
/** This much that is no command is not a typo but a flood, such as a file sent to the FIFO by mistake. */
const FLOOD_CHARACTERS = 1000;
const MOST_EMPTY_LINES = 16;
const BURST_GAP_MS = 250;
/** How long a line with no newline waits for more: a whole command briefly, a piece of one longer. */
const SETTLE_MS = { command: 30, piece: 500 };

export interface Reading {
  /** To be obeyed or refused, one by one. */
  lines: string[];
  hasFloodBegun: boolean;
}

const isBlank = (line: string): boolean => line.trim() === "";
const isCommand = (line: string): boolean => !isBlank(line) && parseCommand(line) !== undefined;

/** Cuts what arrives on the FIFO into lines. A FIFO does not tell where one writer ends and the next begins. */
export class LineReader {
  private unfinished = "";
  private junkCharacters = 0;
  private lastAtMs = Number.NEGATIVE_INFINITY;
  private owesNewline = false;

  /** How long to wait for more before calling `settle`; undefined when no line is unfinished. */
  get settleMs(): number | undefined {
    if (this.unfinished === "") return undefined;
    return isCommand(this.unfinished) ? SETTLE_MS.command : SETTLE_MS.piece;
  }

  read(chunk: string, atMs: number): Reading {
    if (atMs - this.lastAtMs > BURST_GAP_MS) [this.junkCharacters, this.owesNewline] = [0, false];
    this.lastAtMs = atMs;
    const lines = (this.owesNewline ? chunk.replace(/^;?\r?\n/, "") : chunk).split("\n");
    const [first = ""] = lines;
    const isNewWriter = this.unfinished !== "" && isCommand(first) && !isCommand(this.unfinished + first);
    if (isNewWriter) lines.unshift(this.unfinished);
    else lines[0] = this.unfinished + first;

    const last = lines.pop() ?? "";
    // Nothing can follow BANG, so `printf BANG` need not wait.
    this.owesNewline = /^bang;?$/i.test(last);
    if (this.owesNewline) lines.push(last);
    // The NUL keeps the rest of an endless line from ever reading as a command.
    this.unfinished = this.owesNewline ? "" : last.length > LONGEST_LINE ? `\0${last.slice(-4)}` : last;
    return this.sift(lines, last.length > LONGEST_LINE ? last.length : 0);
  }

  settle(atMs: number): Reading {
    const line = this.unfinished;
    [this.unfinished, this.owesNewline, this.lastAtMs] = ["", isCommand(line), atMs];
    const reading = this.sift(isBlank(line) ? [] : [line], 0);
    this.junkCharacters = 0;
    return reading;
  }

  private sift(lines: string[], droppedCharacters: number): Reading {
    const wasFlooded = this.junkCharacters >= FLOOD_CHARACTERS;
    const emptyCount = lines.filter(isBlank).length;
    const junk = new Set(lines.filter((line) => !isBlank(line) && !isCommand(line)));
    this.junkCharacters += lines.reduce((sum, line) => sum + (junk.has(line) ? line.length : 0), droppedCharacters);
    if (emptyCount > MOST_EMPTY_LINES) this.junkCharacters += FLOOD_CHARACTERS;
    if (this.junkCharacters < FLOOD_CHARACTERS) {
      // Typos among commands never add up to a flood, however long they keep coming.
      if (lines.some(isCommand)) this.junkCharacters = 0;
      // An empty line amid text is part of that text, not a GO.
      return { lines: junk.size > 0 ? lines.filter((line) => !isBlank(line)) : lines, hasFloodBegun: false };
    }
    const commands = lines.flatMap((line, index) => {
      const isLast = index === lines.length - 1 && this.unfinished === "";
      // Megabytes of random bytes do now and then spell "go" on a line of its own.
      if (!junk.has(line)) return isBlank(line) || (line.trim().length < 4 && !isLast) ? [] : [line];
      // A flood that ends with no newline runs into the BANG sent after it.
      return isLast && line.endsWith("BANG") ? ["BANG"] : [];
    });
    return { lines: commands, hasFloodBegun: !wasFlooded };
  }
}
