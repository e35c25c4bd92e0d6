import { parentPort } from "node:worker_threads";
import { errorMessage } from "../../errors.js";
import type { Speech } from "../provider.js";
import type { Reply } from "./pool.js";

/** A pool thread's side: answers each job in the order it came. */
export function serveJobs<Job>(speak: (job: Job) => Speech): void {
  parentPort?.on("message", (job: Job) => {
    let reply: Reply<Speech>;
    try {
      reply = { result: speak(job) };
    } catch (error) {
      reply = { failure: errorMessage(error) };
    }
    parentPort?.postMessage(reply);
  });
}
