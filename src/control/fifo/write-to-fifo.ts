import { closeSync, constants, fstatSync, openSync, writeSync } from "node:fs";

/** Unlike `echo`, never waits for a reader and never makes a file. False when nobody reads. */
export function writeToFifo(path: string, line: string): boolean {
  let fd: number | undefined;
  try {
    fd = openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
    return fstatSync(fd).isFIFO() && writeSync(fd, `${line}\n`) > 0;
  } catch {
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
