import { getJson } from "./api.js";

const BAR_PIXELS = 2;
const BAR_STEP_PIXELS = 4;

export function createWaveform(canvas) {
  const peaksByCue = new Map();
  let shown = {};

  function load(cue) {
    if (!cue || peaksByCue.has(cue)) return;
    peaksByCue.set(cue, undefined);
    getJson(`/api/waveform?cue=${encodeURIComponent(cue)}`).then((answer) => {
      peaksByCue.set(cue, answer?.peaks);
      paint();
    });
  }

  function paint() {
    const { clientWidth: width, clientHeight: height } = canvas;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.fillStyle = getComputedStyle(canvas).color;
    const peaks = peaksByCue.get(shown.cue) ?? [];
    const loudest = Math.max(0.05, ...peaks);
    const barCount = Math.floor((width + BAR_STEP_PIXELS - BAR_PIXELS) / BAR_STEP_PIXELS);
    for (let bar = 0; bar < barCount; bar++) {
      const [from, to] = [bar, bar + 1].map((edge) => Math.floor((edge * peaks.length) / barCount));
      const peak = Math.max(0, ...peaks.slice(from, Math.max(to, from + 1)));
      const barHeight = Math.max(BAR_PIXELS, (height * peak) / loudest);
      pen.globalAlpha = bar < shown.progress * barCount ? 1 : 0.25;
      pen.fillRect(bar * BAR_STEP_PIXELS, (height - barHeight) / 2, BAR_PIXELS, barHeight);
    }
  }

  return {
    load,
    draw(cue, progress) {
      shown = { cue, progress };
      load(cue);
      paint();
    },
    forget: () => peaksByCue.clear(),
  };
}
