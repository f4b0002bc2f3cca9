// What the model makes of a chain's prices: implied volatility, greeks and the smile.
import {chart, path, range} from '../chart.js';
import {h} from '../dom.js';
import {number, price, t} from '../language.js';

/** Three figures that count, whether it is 0.000412 or 412. */
function significant(value) {
  const decimals = value ? Math.min(6, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(value))))) : 0;
  return number(value, decimals, decimals);
}

export const volatilityColumn = modelOf => [
  t('volatility'),
  series => number(modelOf(series)?.volatility_pct, 1, 1),
  'number',
];

export const greekColumns = modelOf => [
  ['Delta', series => number(modelOf(series)?.delta, 2, 2), 'number'],
  ...['Gamma', 'Vega', 'Theta'].map(name => [
    name,
    series => significant(modelOf(series)?.[name.toLowerCase()]),
    'number muted',
  ]),
];

export function smileChart(list, model, width) {
  const known = list
    .map(series => ({...series, ...model.get(series.symbol)}))
    .filter(each => each.volatility_pct > 0)
    .sort((a, b) => a.strike - b.strike);
  const note = h('p.hint.muted', t('greeksNote'));
  if (!known.length) return [h('p.empty', t('noVolatility')), note];
  const spot = known[0].underlying_price;
  const xs = range([spot, ...known.map(each => each.strike)], 0.06);
  const ys = range(
    known.flatMap(each => [each.volatility_pct - 1, each.volatility_pct + 1]),
    0.1,
  );
  const frame = {width, height: 170, label: t('smile'), xs, ys, xLabel: number, yLabel: value => `${number(value)}%`};
  const curve = (kind, x, y) => {
    const points = known.filter(each => each.kind === kind).map(each => [x(each.strike), y(each.volatility_pct)]);
    return h(
      'g',
      {class: kind},
      h('path.line', {d: path(points)}),
      points.map(([cx, cy]) => h('circle', {cx, cy, r: 3})),
    );
  };
  return [
    h(
      'p.legend',
      h('strong', t('smile')),
      h('span', h('span.stroke'), 'Calls'),
      h('span.put', h('span.stroke'), 'Puts'),
    ),
    chart(frame, (x, y) => [
      h('line.spot', {x1: x(spot), x2: x(spot), y1: y(ys[0]), y2: y(ys[1])}),
      h('text', {x: x(spot) + 5, y: 18}, price(spot)),
      curve('call', x, y),
      curve('put', x, y),
    ]),
    note,
  ];
}
