// The search's improvements: a chart of cost against time, and their tours in turn.
const slider = element("frame");
const elapsed = (ms) => (ms < 1000 ? `${ms} ms` : `${number(ms / 1000)} s`);
let replayTimer;

function drawChart(shown) {
  const chart = element("chart");
  const pen = clearedPen(chart, chart.clientWidth, chart.clientHeight);
  const [low, high] = range(frames.map((frame) => frame.cost));
  const lastMs = frames[frames.length - 1].ms;
  const [right, top, bottom] = [chart.clientWidth - 6, 20, chart.clientHeight - 24];
  const x = (frame) => 6 + ((right - 6) * Math.log1p(frame.ms)) / (Math.log1p(lastMs) || 1);
  const y = (frame) => bottom - ((bottom - top) * (frame.cost - low)) / (high - low || 1);
  pen.strokeStyle = pen.fillStyle = "#1769aa";
  pen.lineWidth = 2;
  pen.beginPath();
  frames.forEach((frame, i) => {
    pen.lineTo(x(frame), y(frames[Math.max(0, i - 1)]));
    pen.lineTo(x(frame), y(frame));
  });
  pen.stroke();
  pen.beginPath();
  pen.arc(x(shown), y(shown), 5, 0, 2 * Math.PI);
  pen.fill();
  pen.fillStyle = "#566170";
  pen.fillText(costInWords(high), 0, 11);
  pen.fillText(costInWords(low), 0, bottom - 4);
  pen.fillText("0, log scale", 0, bottom + 19);
  pen.textAlign = "right";
  pen.fillText(elapsed(lastMs), right + 6, bottom + 19);
}

function showFrame(index) {
  const frame = frames[index];
  const gain = frames[0].cost > 0 ? 100 * (1 - frame.cost / frames[0].cost) : 0;
  const ending = frame.tour === tour ? ` (${data.stopReason.toLowerCase().replace("_", " ")})` : "";
  slider.value = index;
  element("gain").textContent =
    `${costInWords(frame.cost)} after ${elapsed(frame.ms)}, ${Math.abs(gain).toFixed(1)}% ${gain < 0 ? "above" : "below"} the first ${fleet ? "plan" : "tour"}${ending}`;
  shownOrder = frame.tour;
  drawChart(frame);
  repaint();
}

function stopReplayAt(index) {
  clearInterval(replayTimer);
  showFrame(index);
}

function replay() {
  stopReplayAt(0);
  replayTimer = setInterval(() => {
    const next = Number(slider.value) + 1;
    if (next < frames.length) showFrame(next);
    else clearInterval(replayTimer);
  }, Math.min(700, 5000 / frames.length));
}
