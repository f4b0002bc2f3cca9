// One series: its figures, price chart, depth and trades.
import {h, show} from '../dom.js';
import {clock, day, money, number, price, t} from '../language.js';
import {watcher} from '../live.js';
import {figure, panel, table} from '../parts.js';
import {change} from './chain.js';
import {priceChart} from './price-chart.js';

const TRADES_SHOWN = 40;

export function seriesPanel(pickPrice, onDetail) {
  const [title, terms] = [h('span'), h('span.muted')];
  const [figures, minimum] = [h('div.figures'), h('div', {id: 'minimum'})];
  const [graph, depth, trades] = ['graph', 'depth', 'trades'].map(id => h('div', {id}));

  const watchSeries = watcher(detail => {
    const series = detail.quote;
    show(title, series.symbol);
    show(
      terms,
      [t(`kind.${series.kind}`), series.underlying, series.strike && number(series.strike)].filter(Boolean).join(' '),
      ` · ${day(series.expiry)} · ${t('perLot', number(detail.units))} · ${detail.currency} `,
      !series.trading && h('span.badge.halted', t(series.halted ? 'halted' : 'notTrading')),
    );
    show(
      figures,
      figure(t('officialPrice'), [price(series.official), ' ', h('small', change(series))], 'large'),
      figure(t('last'), price(detail.trades[0]?.price)),
      figure(t('low'), price(detail.low)),
      figure(t('high'), price(detail.high)),
      figure(t('volume'), number(series.volume)),
      figure(t('openInterest'), number(series.open_interest)),
    );
    show(graph, priceChart(detail, graph.clientWidth || 400));
    show(depth, h('h3', t('depth')), ladder(detail, pickPrice));
    show(trades, h('h3', t('trades')), tape(detail.trades));
    onDetail(detail);
  });
  const watchMinimum = watcher(rule =>
    show(
      minimum,
      rule.mode !== 'off' &&
        figure(
          t(rule.late ? 'neededLate' : 'needed'),
          `$ ${money(rule.amount)} · ${t(rule.lots === 1 ? 'oneLot' : 'nLots', number(rule.lots))}`,
          'warn',
        ),
    ),
  );

  return Object.assign(
    panel('series', [title, terms], h('div.summary', figures, minimum), h('div.thirds', graph, depth, trades)),
    {open: symbol => [watchSeries('series', {symbol}), watchMinimum('minimum', {symbol})]},
  );
}

function ladder({bids, offers}, pickPrice) {
  if (!bids.length && !offers.length) return h('p.empty', t('emptyBook'));
  const most = Math.max(...[...bids, ...offers].map(level => level.lots));
  const row = (level, kind, side) =>
    h(
      'button.level',
      {
        class: kind,
        share: level.lots / most,
        title: t(side),
        'data-key': level.price,
        onclick: () => pickPrice(side, level.price),
      },
      h('span', price(level.price)),
      h('span.lots', number(level.lots)),
    );
  const gap = bids.length && offers.length ? offers[0].price - bids[0].price : null;
  return h(
    'div.ladder',
    h(
      'div.offers',
      offers.map(level => row(level, 'down', 'buy')),
    ),
    h('p.muted', `${t('gap')} ${price(gap)}`),
    h(
      'div.bids',
      bids.map(level => row(level, 'up', 'sell')),
    ),
  );
}

function tape(trades) {
  return table(
    [
      [t('time'), each => clock(each.time), 'muted'],
      [t('price'), each => h('span', {class: each.aggressor === 'buy' ? 'up' : 'down'}, price(each.price)), 'number'],
      [t('lots'), each => number(each.lots), 'number'],
      [
        '',
        each => h('span.dot', {class: !each.qualified && 'hollow', title: t(each.qualified ? 'moved' : 'didNotMove')}),
      ],
    ],
    trades.slice(0, TRADES_SHOWN),
    {empty: t('noTrades')},
  );
}
