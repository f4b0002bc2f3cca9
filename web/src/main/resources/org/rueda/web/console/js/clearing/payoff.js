// What the positions in one underlying would gain from their latest prices, by its price at expiry.
import {chart, path, range} from '../chart.js';
import {h} from '../dom.js';
import {number, price, t} from '../language.js';

function gain(positions, at, spot) {
  return positions.reduce((total, each) => {
    const worth = {call: Math.max(0, at - each.strike), put: Math.max(0, each.strike - at)}[each.kind] ?? at;
    // The shares deposited for a covered call gain what the call loses.
    const cover = each.covered * (at - (spot ?? each.strike));
    return total + each.units * (each.lots * (worth - each.price) + cover);
  }, 0);
}

export function payoffChart(positions, width) {
  if (!positions.length) return h('p.empty', t('noPositions'));
  const spot = positions[0].spot;
  const turns = [...positions.map(each => each.strike ?? each.price), ...(spot === null ? [] : [spot])];
  const xs = [Math.min(...turns) * 0.85, Math.max(...turns) * 1.15];
  const corners = [...new Set([...xs, ...turns])].sort((a, b) => a - b).map(at => [at, gain(positions, at, spot)]);
  const evens = corners.slice(1).flatMap(([x2, y2], i) => {
    const [x1, y1] = corners[i];
    return y1 * y2 < 0 ? [[x1 - (y1 * (x2 - x1)) / (y2 - y1), 0]] : [];
  });
  const points = [...corners, ...evens].sort((a, b) => a[0] - b[0]);
  const ys = range([0, ...corners.map(([, y]) => y)], 0.15);
  const frame = {width, height: 240, label: t('payoff'), xs, ys, xLabel: number, yLabel: value => number(value, 0, 2)};
  return [
    chart(frame, (x, y) => {
      const trace = clamp =>
        path([[xs[0], 0], ...points, [xs[1], 0]].map(([at, value]) => [x(at), y(clamp(0, value))]));
      return [
        h('path.gain', {d: trace(Math.max)}),
        h('path.loss', {d: trace(Math.min)}),
        h('line.axis', {x1: x(xs[0]), x2: x(xs[1]), y1: y(0), y2: y(0)}),
        h('path.line', {d: path(points.map(([at, value]) => [x(at), y(value)]))}),
        evens.map(([at]) => [
          h('circle', {cx: x(at), cy: y(0), r: 3}),
          h('text', {x: x(at) + 6, y: y(0) - 7}, number(at, 2, 2)),
        ]),
        spot !== null && [
          h('line.spot', {x1: x(spot), x2: x(spot), y1: y(ys[0]), y2: y(ys[1])}),
          h('text', {x: x(spot) + 5, y: 18}, `${t('spot')} ${price(spot)}`),
        ],
      ];
    }),
    h('p.hint.muted', t('payoffNote')),
  ];
}
