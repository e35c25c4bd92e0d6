export { NarrateError, type Problem } from "./errors.js";
export type { Provider } from "./providers/provider.js";
