// The day's trades as dots, and the official price as the line that only some of them move.
import {chart, path, range} from '../chart.js';
import {h} from '../dom.js';
import {clock, number, price, t} from '../language.js';

const CLOCK_STEPS = [5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 43200];
const TRADES_SENT = 200;
const seconds = time => Date.parse(`${time.slice(0, 23).replace(' ', 'T')}Z`) / 1000;

export function priceChart(detail, width) {
  const newestFirst = detail.trades.filter(each => each.origin !== 'negotiated');
  if (!newestFirst.length) return h('p.empty', t('noTrades'));
  const trades = newestFirst.toReversed().map(each => ({...each, at: seconds(each.time)}));
  const last = trades.at(-1).at;
  const xs = range([Math.min(trades[0].at, last - 30), last], 0.04);
  const moves = trades.filter(each => each.qualified);
  const {previous} = detail.quote;
  // The line starts from the previous close, unless the day's first trades are no longer on the chart.
  const levels =
    previous !== null && detail.trades.length < TRADES_SENT ? [{at: xs[0], price: previous}, ...moves] : moves;
  const steps = levels.flatMap((each, i) => [
    [each.at, each.price],
    [levels[i + 1]?.at ?? xs[1], each.price],
  ]);
  const most = Math.max(...trades.map(each => each.lots));
  const frame = {
    width,
    height: width < 450 ? 240 : 330,
    label: t('officialPrice'),
    xs,
    ys: range([previous ?? trades[0].price, ...trades.map(each => each.price)], 0.15),
    xStep: CLOCK_STEPS.find(step => (xs[1] - xs[0]) / step < width / 90),
    xLabel: at => new Date(at * 1000).toISOString().slice(11, xs[1] - xs[0] > 1200 ? 16 : 19),
    yLabel: price,
  };
  return [
    h(
      'p.legend',
      h('span', h('span.stroke'), t('officialPrice')),
      previous !== null && h('span', h('span.stroke.dashed'), `${t('previous_close')} ${price(previous)}`),
      h('span', h('span.dot'), t('moved')),
      h('span', h('span.dot.hollow'), t('didNotMove')),
    ),
    chart(frame, (x, y) => [
      previous !== null && h('line.spot', {x1: x(xs[0]), x2: x(xs[1]), y1: y(previous), y2: y(previous)}),
      h('path.line', {d: path(steps.map(([at, value]) => [x(at), y(value)]))}),
      trades.map(each =>
        h(
          'circle',
          {
            class: !each.qualified && 'hollow',
            cx: x(each.at),
            cy: y(each.price),
            r: each.qualified ? 1 + 2 * Math.sqrt(each.lots / most) : 3,
          },
          h('title', `${clock(each.time)}  ${number(each.lots)} × ${price(each.price)}`),
        ),
      ),
    ]),
  ];
}
