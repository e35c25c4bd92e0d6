import { rmSync } from "node:fs";
import { mkdtemp, readFile, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { onExit } from "signal-exit";
import type { Problem } from "../../errors.js";
import { hideSecrets } from "../hide-secrets.js";
import type { ProviderSetup, SpeechRequest } from "../provider.js";
import { ProviderError } from "../provider-error.js";
import { fillArguments, uses } from "./arguments.js";
import { MAX_AUDIO_BYTES, type ProgramOutcome, runProgram } from "./run-program.js";
import type { CommandSettings } from "./settings.js";

const SHOWN_STDERR_CHARACTERS = 400;

function explain(outcome: ProgramOutcome, { run, timeoutSeconds }: CommandSettings): Problem {
  const program = `The program "${run[0]}"`;
  switch (outcome.kind) {
    case "not-started":
      if (outcome.code === "ENOENT") {
        const remedy = 'Install it, or correct "run" under [providers.command]: each argument is an item of its own.';
        return { message: `${program} was not found.`, remedy };
      }
      return { message: `${program} could not be started (${outcome.code}).`, remedy: "Check that it is executable." };
    case "timed-out":
      return {
        message: `${program} was stopped after ${timeoutSeconds} s.`,
        remedy: 'If it needs longer, raise "timeout" under [providers.command].',
      };
    case "too-much-output":
      return { message: `${program} wrote more than ${MAX_AUDIO_BYTES / 2 ** 20} MB for one sentence.` };
    case "killed":
      return { message: `${program} was ended by ${outcome.signal}.` };
    case "failed":
      return { message: `${program} failed with exit status ${outcome.status}.` };
    case "done":
      return uses(run, "output")
        ? { message: `${program} wrote no audio to {output}.`, remedy: 'If it needs another "extension", set that.' }
        : {
            message: `${program} wrote no audio to standard output.`,
            remedy: 'To give it a file, put {output} in "run".',
          };
  }
}

function failure(outcome: ProgramOutcome, settings: CommandSettings, { env }: ProviderSetup): ProviderError {
  const { message, remedy } = explain(outcome, settings);
  const said = hideSecrets(stripVTControlCharacters(outcome.stderr), env).trim().slice(-SHOWN_STDERR_CHARACTERS);
  return new ProviderError(outcome.kind === "not-started" ? "provider" : "sentence", {
    message: said ? `${message} It said: "${said}"` : message,
    remedy,
  });
}

/** The audio that the show's program makes for one sentence. */
export async function speakWithProgram(
  settings: CommandSettings,
  setup: ProviderSetup,
  { text, style = "", voice = "", language, speed, signal }: SpeechRequest,
): Promise<Uint8Array> {
  const dir = await mkdtemp(resolve(tmpdir(), "narrate-"));
  const removeDir = (): void => rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  const forgetExit = onExit(removeDir, { alwaysLast: true });
  try {
    const output = join(dir, `take.${settings.extension}`);
    // An argument cannot hold NUL, and a program that reads lines would make two takes of two lines.
    const oneLine = (words: string): string => words.replace(/\p{Cc}/gu, " ");
    const values = { output, voice, language, speed: String(speed), text: oneLine(text), style: oneLine(style) };
    const outcome = await runProgram({
      commandLine: fillArguments(settings.run, values),
      input: `${values.text}\n`,
      cwd: setup.showDir,
      env: setup.env,
      timeoutSeconds: settings.timeoutSeconds,
      signal,
    });
    if (outcome.kind !== "done") throw failure(outcome, settings, setup);
    const isFile = uses(settings.run, "output");
    const bytes = isFile ? (await stat(output).catch(() => undefined))?.size : outcome.stdout.length || undefined;
    // An empty file is a bad take, which is tried again; no file at all is a wrong `run`.
    if (bytes === undefined) throw failure(outcome, settings, setup);
    if (bytes > MAX_AUDIO_BYTES) throw failure({ ...outcome, kind: "too-much-output" }, settings, setup);
    return isFile ? await readFile(output) : outcome.stdout;
  } finally {
    forgetExit();
    removeDir();
  }
}
