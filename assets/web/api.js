const TOKEN_KEY = "narrate-token";
/** The show refuses a tap that is 2 s old, so later tries would be of no use. */
const TRY_AT_MS = [0, 500, 1200];
const PATIENCE_MS = 2500;

let clockOffsetMs = 0;
let newestId;

/** From the link's `#`, which is then put away so that nobody reads it off the screen; else from last time. */
function readToken() {
  const given = /^#([\w-]+)$/.exec(location.hash)?.[1];
  try {
    if (!given) return localStorage.getItem(TOKEN_KEY);
    localStorage.setItem(TOKEN_KEY, given);
    history.replaceState(null, "", location.pathname);
  } catch {
    // With no storage it stays in the link.
  }
  return given;
}

export function tokenHeader() {
  const token = readToken();
  return token ? { Authorization: `Bearer ${token}` } : {};
}

/** The estimate is behind by the time that the news took to come, so a tap can only seem older than it is. */
export function setShowClock(nowMs) {
  clockOffsetMs = nowMs - performance.now();
}

function timeoutSignal(ms) {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), ms);
  return controller.signal;
}

/** Undefined if it fails. */
export async function getJson(path) {
  try {
    const response = await fetch(path, { headers: tokenHeader(), signal: timeoutSignal(10_000) });
    return response.ok ? await response.json() : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Gives the show's answer, or undefined if none came. It tries again under the same id, which fires once, but only
 * while `isInContact()` and no newer tap has been made.
 */
export function sendCommand(command, isInContact) {
  // Plain http has no crypto.randomUUID.
  const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
  newestId = id;
  const request = {
    method: "POST",
    headers: { ...tokenHeader(), "Content-Type": "application/json" },
    body: JSON.stringify({ command, id, sentAtMs: Math.floor(performance.now() + clockOffsetMs) }),
    signal: timeoutSignal(PATIENCE_MS),
  };
  return new Promise((resolve) => {
    let isSettled = false;
    async function attempt() {
      if (isSettled || newestId !== id || !isInContact()) return;
      try {
        resolve(await (await fetch("/api/command", request)).json());
        isSettled = true;
      } catch {
        // A later try may get through.
      }
    }
    for (const atMs of TRY_AT_MS) atMs === 0 ? attempt() : setTimeout(attempt, atMs);
    request.signal.addEventListener("abort", () => resolve(undefined));
  });
}
