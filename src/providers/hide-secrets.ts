const SECRET_NAME = /KEY|TOKEN|SECRET|PASSW|CREDENTIAL|AUTH/i;
const SHORTEST_SECRET = 6;

/** Another program's words, less the value of each variable whose name says that it is a secret. */
export function hideSecrets(text: string, env: Record<string, string | undefined>): string {
  return Object.entries(env)
    .flatMap(([name, value = ""]) => (SECRET_NAME.test(name) ? [{ name, secret: value.trim() }] : []))
    .filter(({ secret }) => secret.length >= SHORTEST_SECRET)
    .sort((a, b) => b.secret.length - a.secret.length)
    .reduce((hidden, { name, secret }) => hidden.replaceAll(secret, () => `[${name}]`), text);
}
