import { onExit } from "signal-exit";

export const MAX_AUDIO_BYTES = 256 * 2 ** 20;
const KEPT_STDERR_CHARACTERS = 16_384;

export interface ProgramCall {
  commandLine: string[];
  input: string;
  cwd: string;
  env: Record<string, string | undefined>;
  timeoutSeconds: number;
  signal: AbortSignal;
}

export type ProgramOutcome = { stderr: string } & (
  | { kind: "done"; stdout: Uint8Array }
  | { kind: "failed"; status: number }
  | { kind: "killed"; signal: string }
  | { kind: "not-started"; code: string }
  | { kind: "timed-out" }
  | { kind: "too-much-output" }
);

/** Runs a program in a process group of its own, so that nothing it starts outlives it, its time or narrate. */
export async function runProgram(call: ProgramCall): Promise<ProgramOutcome> {
  const { execa } = await import("execa");
  call.signal.throwIfAborted();
  const [program = "", ...rest] = call.commandLine;
  const child = execa(program, rest, {
    cwd: call.cwd,
    env: call.env,
    extendEnv: false,
    input: call.input,
    detached: true,
    reject: false,
    encoding: "buffer",
    stripFinalNewline: false,
    buffer: { stdout: true, stderr: false },
    maxBuffer: MAX_AUDIO_BYTES,
    timeout: Math.ceil(call.timeoutSeconds * 1000),
    cancelSignal: call.signal,
    killSignal: "SIGKILL",
  });
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    stderr = (stderr + text).slice(-KEPT_STDERR_CHARACTERS);
  });
  const endGroup = (): void => {
    try {
      if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
    } catch {
      // The group is empty already.
    }
  };
  child.once("exit", endGroup);
  const forgetExit = onExit(endGroup);
  const result = await child;
  forgetExit();

  call.signal.throwIfAborted();
  if (result.timedOut) return { kind: "timed-out", stderr };
  if (result.isMaxBuffer) return { kind: "too-much-output", stderr };
  if (result.signal) return { kind: "killed", signal: result.signal, stderr };
  if (result.exitCode === undefined) return { kind: "not-started", code: result.code ?? "unknown", stderr };
  if (result.exitCode !== 0) return { kind: "failed", status: result.exitCode, stderr };
  return { kind: "done", stdout: result.stdout, stderr };
}
