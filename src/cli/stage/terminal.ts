import type { Row, Tone } from "./draw-screen.js";

// The second screen, no cursor, no line wrap, and pasted text marked so that it fires nothing.
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h";
const LEAVE = "\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l";

const COLOURED: Record<Tone, string> = {
  plain: "",
  quiet: "2",
  playing: "1;32",
  standby: "1;36",
  caution: "33",
  alarm: "1;7;31",
};
const UNCOLOURED: Record<Tone, string> = { plain: "", quiet: "", playing: "1", standby: "1", caution: "", alarm: "7" };

export interface Terminal {
  /** Writes only the rows that differ from what is shown. */
  paint(rows: readonly Row[]): void;
  forget(): void;
  restore(): void;
}

export function takeTerminal(): Terminal {
  const { stdin, stdout } = process;
  const styles = process.env.NO_COLOR ? UNCOLOURED : COLOURED;
  let shown: string[] = [];

  function restore(): void {
    process.off("exit", restore);
    stdout.write(LEAVE);
    stdin.setRawMode(false);
  }

  stdin.on("error", () => {}); // A terminal that closes takes only the keys with it.
  stdin.setRawMode(true);
  stdout.write(ENTER);
  process.on("exit", restore);

  return {
    paint(rows) {
      const lines = rows.map(({ text, tone }) => (styles[tone] ? `\x1b[${styles[tone]}m${text}\x1b[0m` : text));
      const changes = lines.map((line, row) => (line === shown[row] ? "" : `\x1b[${row + 1};1H\x1b[2K ${line}`));
      shown = lines;
      if (changes.some(Boolean)) stdout.write(changes.join(""));
    },
    forget() {
      shown = [];
    },
    restore,
  };
}
