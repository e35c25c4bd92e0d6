import { setImmediate } from "node:timers/promises";
import { createPool, type Pool } from "../embedded/pool.js";
import type { Speech } from "../provider.js";
import { createEngine, type FliteJob } from "./engine.js";
import { compileModules } from "./module.js";

/** Runs Flite on threads, but for the first job: it is often the only one, and a thread takes as long to start. */
export function startRunner(threadCount: number): Pool<FliteJob, Speech> {
  const modules = compileModules();
  const pool = createPool<FliteJob, Speech>("flite", threadCount, modules);
  let isFirst = true;
  return {
    async run(job, signal) {
      if (!isFirst) return pool.run(job, signal);
      isFirst = false;
      // Jobs that came with this one start their threads meanwhile.
      await setImmediate();
      signal.throwIfAborted();
      return createEngine(modules)(job);
    },
    close: pool.close,
  };
}
