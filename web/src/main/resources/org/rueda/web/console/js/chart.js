// The frame of a chart: scales, grid and labels.
import {h} from './dom.js';

const MARGIN = {left: 8, right: 62, top: 10, bottom: 22};

/** A round step that divides a range in about so many parts. */
function roundStep([low, high], count) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  return [1, 2, 5, 10].find(multiple => multiple * power >= rough) * power;
}

function ticks([low, high], step) {
  const first = Math.ceil(low / step);
  return Array.from({length: Math.floor(high / step) - first + 1}, (_, i) => (first + i) * step);
}

/** The range of the values, with some room on each side. */
export function range(values, room) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const pad = (high - low) * room || Math.abs(high) * 0.01 || 1;
  return [low - pad, high + pad];
}

export function path(points) {
  return points.map(([x, y], i) => `${i ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
}

/** `marks(x, y)` gives what is drawn inside, from the two scales. */
export function chart({width, height, label, xs, ys, xStep, xLabel, yLabel}, marks) {
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = value => MARGIN.left + ((value - xs[0]) / (xs[1] - xs[0])) * (right - MARGIN.left);
  const y = value => bottom - ((value - ys[0]) / (ys[1] - ys[0])) * (bottom - MARGIN.top);
  return h(
    'svg.chart',
    {viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label},
    h(
      'g',
      ticks(ys, roundStep(ys, height / 36)).map(value => [
        h('line.grid', {x1: MARGIN.left, x2: right, y1: y(value), y2: y(value)}),
        h('text', {x: right + 6, y: y(value) + 4}, yLabel(value)),
      ]),
    ),
    h(
      'g',
      ticks(xs, xStep ?? roundStep(xs, width / 90))
        .filter(value => x(value) > 26)
        .map(value => h('text', {x: x(value), y: height - 4, 'text-anchor': 'middle'}, xLabel(value))),
    ),
    h('g', marks(x, y)),
  );
}
