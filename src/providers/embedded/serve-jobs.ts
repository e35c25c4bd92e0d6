import { parentPort } from "node:worker_threads";
import { errorMessage, type Problem } from "../../errors.js";
import type { Speech } from "../provider.js";
import { ProviderError } from "../provider-error.js";
import type { Reply } from "./pool.js";

/** What `work` came to, in a form that can be sent to another thread or process. */
export function replyOf<Result>(work: () => Result): Reply<Result> {
  try {
    return { result: work() };
  } catch (error) {
    return error instanceof ProviderError ? { refusal: error.problems[0] as Problem } : { crash: errorMessage(error) };
  }
}

/** A pool thread's side: answers each job in the order it came. */
export function serveJobs<Job>(speak: (job: Job) => Speech): void {
  parentPort?.on("message", (job: Job) => parentPort?.postMessage(replyOf(() => speak(job))));
}
