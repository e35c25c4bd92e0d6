import { followStream, keepScreenOn } from "./stream.js";
import { setText } from "./text.js";

/** The show speaks at least every three seconds. */
const SILENCE_MS = 6000;
const TURN_INTERVAL_MS = 100;
const WELCOME_MS = 6000;
/** A short gap in the Wi-Fi is not worth a word on a screen that the whole house sees. */
const GRACE_MS = 2000;
const MOST_LINES = { overlay: 2, wide: 3, tall: 8 };
const SCREEN_SHARE = 0.7;

const part = (id) => document.getElementById(id);
const options = new URLSearchParams(location.search);
const size = Number(options.get("size"));
const isOverlay = options.has("overlay");
document.documentElement.classList.toggle("overlay", isOverlay);
if (size >= 0.25 && size <= 4) document.documentElement.style.setProperty("--size", size);

let caption;
let lostNote;
let welcome = "Captions will appear here.";

/** A sentence too long for the screen is shown a screenful at a time, in step with the voice. */
function turn() {
  if (!caption) return;
  const lineHeight = Number.parseFloat(getComputedStyle(part("line")).lineHeight);
  const lineCount = Math.max(1, Math.round(part("line").offsetHeight / lineHeight));
  const layout = isOverlay ? "overlay" : innerWidth > innerHeight ? "wide" : "tall";
  const mostLines = Math.max(1, Math.min(MOST_LINES[layout], Math.floor((innerHeight * SCREEN_SHARE) / lineHeight)));
  const pageLines = Math.ceil(lineCount / Math.ceil(lineCount / mostLines));
  const progress = (performance.now() - caption.startedAtMs) / (caption.seconds * 1000);
  const spokenLine = Math.max(0, Math.min(lineCount - 1, Math.floor(progress * lineCount)));
  part("box").style.maxHeight = `${pageLines * lineHeight}px`;
  part("line").style.transform = `translateY(${-(spokenLine - (spokenLine % pageLines)) * lineHeight}px)`;
}

function show({ text, speaker, seconds, elapsedSeconds }) {
  caption = text === null ? undefined : { seconds, startedAtMs: performance.now() - elapsedSeconds * 1000 };
  setText(part("words"), text ?? "");
  setText(part("speaker"), speaker ?? "");
  turn();
}

followStream("/api/captions", {
  silenceMs: SILENCE_MS,
  onMessage(data, name) {
    clearTimeout(lostNote);
    if (name === "over") {
      // The last words outlast the server, whose going is then no fault.
      lostNote = setTimeout(() => show({ text: null }), GRACE_MS);
      return;
    }
    lostNote = undefined;
    if (data.text !== null) welcome = "";
    setText(part("note"), welcome);
    show(data);
  },
  onLost() {
    lostNote ??= setTimeout(() => {
      show({ text: null });
      setText(part("note"), "Captions are not connected. Trying again…");
    }, GRACE_MS);
  },
});

setTimeout(() => {
  if (part("note").textContent === welcome) setText(part("note"), "");
  welcome = "";
}, WELCOME_MS);
setInterval(turn, TURN_INTERVAL_MS);
document.addEventListener("dblclick", () => {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen?.().catch(() => {});
});
keepScreenOn();
