import { workerData } from "node:worker_threads";
import { serveJobs } from "../embedded/serve-jobs.js";
import { createEngine } from "./engine.js";

serveJobs(createEngine(workerData));
