import type { Pool } from "../embedded/pool.js";
import { type FailureScope, ProviderError } from "../provider-error.js";
import type { Model } from "./model.js";
import { type Answer, type ModelProcess, startModelProcess } from "./model-process.js";
import type { SherpaJob } from "./runtime.js";

// A model that reads text by itself only logs the words that it leaves out.
const LEFT_OUT = /\bOOV\b|unknown (?:token|character|phoneme)/i;

function audioOf({ reply, log }: Answer, scope: FailureScope, failed: string): Uint8Array {
  if ("result" in reply) return reply.result;
  if ("refusal" in reply) throw new ProviderError(scope, reply.refusal);
  const said = log.length > 0 ? ` It said: "${log.slice(-2).join(" ").slice(-400)}"` : "";
  throw new ProviderError(scope, { message: `${failed}: ${reply.crash}${said}` });
}

/** Keeps one model loaded, runs its jobs in turn, and loads it again after a crash. */
export function openSession(model: Model, threadCount: number): Pool<SherpaJob, Uint8Array> {
  let running: ModelProcess | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  async function speak(job: SherpaJob): Promise<Uint8Array> {
    if (!running?.isAlive()) {
      running = startModelProcess();
      const loaded = await running.ask({ model, threadCount });
      if (!("result" in loaded.reply)) await running.end();
      audioOf(loaded, "provider", `The ${job.voiceLabel} could not be loaded`);
    }
    const answer = await running.ask(job);
    const leftOut = answer.log.find((line) => LEFT_OUT.test(line));
    if (leftOut) {
      throw new ProviderError("sentence", {
        message: `The ${job.voiceLabel} would leave out a part of this sentence. It said: "${leftOut}"`,
        remedy: "Respell that part, in the script or under [pronounce].",
      });
    }
    return audioOf(answer, "sentence", `The ${job.voiceLabel} failed on this sentence`);
  }

  async function speakUnlessCancelled(job: SherpaJob, signal: AbortSignal): Promise<Uint8Array> {
    signal.throwIfAborted();
    const cancel = (): void => void running?.end();
    signal.addEventListener("abort", cancel);
    try {
      return await speak(job);
    } catch (error) {
      signal.throwIfAborted();
      throw error;
    } finally {
      signal.removeEventListener("abort", cancel);
    }
  }

  return {
    run(job, signal) {
      const audio = queue.then(() => speakUnlessCancelled(job, signal));
      queue = audio.catch(() => {});
      return audio;
    },
    close: async () => running?.end(),
  };
}
