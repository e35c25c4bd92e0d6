import { spawn } from "node:child_process";

/** Holds off sleep where the system offers a way. Returns the way to let go. */
export function keepAwake(): () => void {
  // Both hold for as long as `cat` runs, and it ends with its input: so also when we are killed outright.
  const [command, ...args] =
    process.platform === "darwin"
      ? (["caffeinate", "-di", "cat"] as const)
      : (["systemd-inhibit", "--what=idle:sleep", "--who=narrate", "--why=A show is running", "cat"] as const);
  const child = spawn(command, args, { stdio: ["pipe", "ignore", "ignore"], detached: true });
  child.on("error", () => {});
  child.stdin.on("error", () => {});
  child.unref();
  return () => {
    child.stdin.destroy();
    child.kill();
  };
}
