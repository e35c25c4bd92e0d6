// A child process for one model. It answers first for the loading, then for each job, and ends with its parent.
import { writeSync } from "node:fs";
import { errorMessage } from "../../errors.js";
import type { Reply } from "../embedded/pool.js";
import { replyOf } from "../embedded/serve-jobs.js";
import type { Model } from "./model.js";
import { loadModel, type SherpaJob } from "./runtime.js";

function answer(reply: Reply<Uint8Array>): void {
  // Tells the parent that it has all that the library logged for this job.
  writeSync(2, "\0");
  process.send?.(reply);
}

process.once("message", async ({ model, threadCount }: { model: Model; threadCount: number }) => {
  try {
    const speak = await loadModel(model, threadCount);
    process.on("message", (job: SherpaJob) => answer(replyOf(() => speak(job))));
    answer({ result: new Uint8Array() });
  } catch (error) {
    answer({ crash: errorMessage(error) });
  }
});
