// What a process and all its descendants use, from Linux's /proc.
import { readdirSync, readFileSync } from "node:fs";

function read(path) {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return ""; // It has just ended.
  }
}

export function familyOf(pid) {
  const children = read(`/proc/${pid}/task/${pid}/children`).split(" ").filter(Boolean).map(Number);
  return [pid, ...children.flatMap(familyOf)];
}

const sum = (pid, measure) => familyOf(pid).reduce((total, member) => total + measure(member), 0);

/** `VmRSS` now, or `VmHWM` for the peak. Shared pages count once per process, so this errs high. */
export function megabytesOf(pid, field) {
  return (
    sum(pid, (member) => Number(new RegExp(`${field}:\\s+(\\d+)`).exec(read(`/proc/${member}/status`))?.[1] ?? 0)) /
    1024
  );
}

export function cpuMsOf(pid) {
  const ofThread = (member, thread) => Number(read(`/proc/${member}/task/${thread}/schedstat`).split(" ")[0]) / 1e6;
  return sum(pid, (member) =>
    readdirSync(`/proc/${member}/task`).reduce((total, thread) => total + ofThread(member, thread), 0),
  );
}

export const descriptorsOf = (pid) => readdirSync(`/proc/${pid}/fd`).length;
