import { scrub } from "./http/scrub.js";

const SECRET_NAME = /KEY|TOKEN|SECRET|PASSW|CREDENTIAL/i;

/** Another program's words, less the value of each variable whose name says that it is a secret. */
export function hideSecrets(text: string, env: Record<string, string | undefined>): string {
  const secrets = Object.entries(env).flatMap(([name, value = ""]) => (SECRET_NAME.test(name) ? [value.trim()] : []));
  // Not switches such as 1 or true, nor the path of a file of keys.
  return scrub(
    text,
    secrets.filter((value) => value.length > 5 && !/^\/.*\/[\w-]*\.\w+$/.test(value)),
  );
}
