import { Worker } from "node:worker_threads";
import type { Problem } from "../../errors.js";
import { workerFile } from "../../package-files.js";
import { ProviderError } from "../provider-error.js";

export interface Pool<Job, Result> {
  run(job: Job, signal: AbortSignal): Promise<Result>;
  close(): Promise<void>;
}

export type Reply<Result> = { result: Result } | { refusal: Problem } | { crash: string };

interface Task<Job, Result> {
  job: Job;
  signal: AbortSignal;
  resolve(result: Result): void;
  reject(reason: unknown): void;
}

/** A thread holds spare jobs, so that it never waits for a main thread that is busy stitching. */
const JOBS_PER_THREAD = 3;

/** Runs jobs on up to `size` threads, each started when there is work for it. An idle one lets the process end. */
export function createPool<Job, Result>(workerName: string, size: number, workerData?: unknown): Pool<Job, Result> {
  const waiting: Task<Job, Result>[] = [];
  const threads = new Map<Worker, Task<Job, Result>[]>();

  function addThread(): Worker {
    const thread = new Worker(workerFile(workerName), { workerData, execArgv: [] });
    const tasks: Task<Job, Result>[] = [];
    threads.set(thread, tasks);
    thread.on("message", (reply: Reply<Result>) => {
      if ("crash" in reply) return retire(new Error(reply.crash));
      const task = tasks.shift();
      if ("result" in reply) task?.resolve(reply.result);
      else task?.reject(new ProviderError("sentence", reply.refusal));
      if (tasks.length === 0 && threads.has(thread)) thread.unref();
      dispatch();
    });
    // Only the job in hand is to blame; the spare ones go to a new thread, with a sound engine.
    const retire = (reason: unknown): void => {
      if (!threads.delete(thread)) return;
      void thread.terminate();
      tasks.shift()?.reject(reason);
      waiting.unshift(...tasks.splice(0));
      dispatch();
    };
    thread.on("error", retire).on("exit", (code) => retire(new Error(`Its thread ended with status ${code}.`)));
    return thread;
  }

  function chooseThread(): Worker | undefined {
    const [leastBusy, tasks] = [...threads].sort(([, a], [, b]) => a.length - b.length)[0] ?? [];
    if (tasks?.length !== 0 && threads.size < size) return addThread();
    return tasks && tasks.length < JOBS_PER_THREAD ? leastBusy : undefined;
  }

  function dispatch(): void {
    for (let task = waiting[0]; task; task = waiting[0]) {
      try {
        task.signal.throwIfAborted();
        const thread = chooseThread();
        if (!thread) return;
        thread.ref();
        thread.postMessage(task.job);
        threads.get(thread)?.push(task);
      } catch (error) {
        task.reject(error);
      }
      waiting.shift();
    }
  }

  return {
    run: (job, signal) =>
      new Promise((resolve, reject) => {
        waiting.push({ job, signal, resolve, reject });
        dispatch();
      }),
    async close() {
      const running = [...threads];
      threads.clear();
      for (const task of [...running.flatMap(([, tasks]) => tasks.splice(0)), ...waiting.splice(0)]) {
        task.reject(new Error("The voice was closed."));
      }
      await Promise.all(running.map(([thread]) => thread.terminate()));
    },
  };
}
