const RETRY_MS = 700;
const WATCH_INTERVAL_MS = 200;

/**
 * Follows server-sent events for as long as the page is in view, reconnecting by itself. EventSource would not do: it
 * sends no token, and never notices a server that has gone quiet.
 */
export function followStream(path, { headers = () => ({}), silenceMs, onMessage, onLost }) {
  let connection;
  let retry;

  function drop(status) {
    connection?.controller.abort();
    connection = undefined;
    clearTimeout(retry);
    // A browser has six connections for all its tabs, so one that is out of view gives its own back.
    if (!document.hidden) retry = setTimeout(connect, RETRY_MS * (1 + Math.random() / 2));
    onLost(status);
  }

  async function connect() {
    clearTimeout(retry);
    const own = { controller: new AbortController(), heardAtMs: performance.now() };
    connection = own;
    let status;
    try {
      const response = await fetch(path, { headers: headers(), signal: own.controller.signal, cache: "no-store" });
      status = response.status;
      if (response.ok) await read(response.body.getReader(), own);
    } catch {
      // However it failed, the remedy is the same.
    }
    if (connection === own) drop(status);
  }

  async function read(reader, own) {
    const decoder = new TextDecoder();
    let unread = "";
    for (let chunk = await reader.read(); !chunk.done && connection === own; chunk = await reader.read()) {
      own.heardAtMs = performance.now();
      const blocks = (unread + decoder.decode(chunk.value, { stream: true })).split("\n\n");
      unread = blocks.pop();
      for (const block of blocks) {
        const [, name, data] = /^(?:event: (\w+)\n)?data: (.*)$/s.exec(block) ?? [];
        if (data) onMessage(JSON.parse(data), name);
      }
    }
  }

  function restart() {
    drop();
    if (!document.hidden) connect();
  }

  setInterval(() => {
    if (connection && performance.now() - connection.heardAtMs > silenceMs) drop();
  }, WATCH_INTERVAL_MS);
  document.addEventListener("visibilitychange", restart);
  window.addEventListener("offline", restart);
  window.addEventListener("hashchange", restart);
  connect();
}

/** Browsers allow this only on https and on localhost. */
export function keepScreenOn() {
  const ask = () => navigator.wakeLock?.request("screen").catch(() => {});
  document.addEventListener("visibilitychange", ask);
  document.addEventListener("pointerup", ask, { once: true });
  ask();
}
