import { ConsoleStdout, File, OpenFile, PreopenDirectory, WASI } from "@bjorn3/browser_wasi_shim";
import type { Speech, TimedText } from "../provider.js";
import { loadMemory } from "./module.js";

export interface FliteJob {
  text: string;
  voice: string;
  /** How much longer than its model says each sound lasts. */
  stretch: number;
}

const OUTPUT = "take.wav";

/** `-psdur` prints `phoneme:endSeconds` for each, with `pau` for silence. */
function parsePhonemes(printed: string): TimedText[] {
  const phonemes: TimedText[] = [];
  let startSeconds = 0;
  for (const [, text = "", end] of printed.matchAll(/([a-z]+):(\d+\.\d+)/g)) {
    if (text !== "pau") phonemes.push({ text, startSeconds, endSeconds: Number(end) });
    startSeconds = Number(end);
  }
  return phonemes;
}

// node:wasi crashes the process after some tens of runs, so the system calls are a shim's, all in memory.
function instantiate(module: WebAssembly.Module): (job: FliteJob) => Speech {
  const wasi = new WASI([], [], [], { debug: false });
  const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport });
  const program = exports as { memory: WebAssembly.Memory; _start(): unknown };
  const resetMemory = loadMemory(program.memory);

  return ({ text, voice, stretch }) => {
    let printed = "";
    const terminal = new ConsoleStdout((bytes) => {
      printed += Buffer.from(bytes).toString("latin1");
    });
    const output = new File([]);
    wasi.fds = [new OpenFile(new File([])), terminal, terminal, new PreopenDirectory(".", new Map([[OUTPUT, output]]))];
    wasi.args = ["flite", "-voice", voice, "--setf", `duration_stretch=${stretch}`, "-psdur", "-t", text, "-o", OUTPUT];
    resetMemory();
    const status = wasi.start({ exports: program });
    if (status !== 0) throw new Error(`It ended with status ${status}.`);
    return { audio: output.data, phonemes: parsePhonemes(printed) };
  };
}

/** Flite on this thread. A job's result does not depend on the jobs before it. */
export function createEngine(module: WebAssembly.Module): (job: FliteJob) => Speech {
  let speak: ((job: FliteJob) => Speech) | undefined;
  return (job) => {
    try {
      speak ??= instantiate(module);
      return speak(job);
    } catch (error) {
      // A trap leaves the stack pointer where it was, and that is no part of memory.
      speak = undefined;
      throw error;
    }
  };
}
