import { NarrateError, type Problem } from "../errors.js";

/**
 * How far a failure reaches. `sentence`: other sentences may still work. `provider`: nothing more will
 * (bad key, no quota, unknown voice, out of reach after retries), so stop asking.
 */
export type FailureScope = "sentence" | "provider";

export class ProviderError extends NarrateError {
  readonly scope: FailureScope;

  constructor(scope: FailureScope, problem: Problem, options?: ErrorOptions) {
    super(problem, options);
    this.scope = scope;
  }
}
