// The public library. Everything here is supported for good: export a show, perform one, write a provider.
export { type PerformOptions, performShow, type RunningShow } from "./control/perform-show.js";
export { NarrateError, type Problem } from "./errors.js";
export { exportShow } from "./export/export-show.js";
export type { ExportOptions, ExportResult } from "./export/options.js";
export type { ShowEvent } from "./perform/events.js";
export type { ShowStatus } from "./perform/status.js";
export type { Provider, ProviderFactory, Speech, SpeechRequest } from "./providers/provider.js";
