// One series: its figures, price chart, depth and trades.
import {bustForm} from '../bust.js';
import {h, show} from '../dom.js';
import {clock, day, money, number, price, t} from '../language.js';
import {watcher} from '../live.js';
import {figure, panel, table} from '../parts.js';
import {change} from './chain.js';
import {bandText, callFigures, phaseBadge} from './phase.js';
import {priceChart} from './price-chart.js';

const TRADES_SHOWN = 40;

export function seriesPanel(pickPrice, onDetail, mayBust) {
  const [title, terms] = [h('span'), h('span.muted')];
  const [figures, minimum] = [h('div.figures'), h('div', {id: 'minimum'})];
  const call = h('div.figures', {id: 'call'});
  const bust = mayBust && Object.assign(bustForm(), {hidden: true});
  const [graph, depth, trades] = ['graph', 'depth', 'trades'].map(id => h('div', {id}));

  const watchSeries = watcher(detail => {
    const series = detail.quote;
    show(title, series.symbol);
    show(
      terms,
      [t(`kind.${series.kind}`), series.underlying, series.strike && number(series.strike)].filter(Boolean).join(' '),
      ` · ${day(series.expiry)} · ${t('perLot', number(detail.units))} · ${detail.currency} `,
      series.phase !== 'open' && phaseBadge(series),
    );
    show(
      figures,
      figure(t('officialPrice'), [price(series.official), ' ', h('small', change(series))], 'large'),
      figure(t('last'), price(detail.last)),
      figure(t('low'), price(detail.low)),
      figure(t('high'), price(detail.high)),
      figure(t('volume'), number(series.volume)),
      figure(t('openInterest'), number(series.open_interest)),
      series.band && figure(t('band'), bandText(series.band)),
    );
    show(call, callFigures(series));
    show(graph, priceChart(detail, graph.clientWidth || 400));
    show(depth, h('h3', t('depth')), ladder(detail, pickPrice));
    show(trades, h('h3', t('trades')), tape(detail.trades, bust));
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
    panel(
      'series',
      [title, terms],
      h('div.summary', figures, minimum),
      call,
      bust,
      h('div.thirds', graph, depth, trades),
    ),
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
    h('p.muted', gap !== null && gap <= 0 ? t('crossed') : `${t('gap')} ${price(gap)}`),
    h(
      'div.bids',
      bids.map(level => row(level, 'up', 'sell')),
    ),
  );
}

function mark({origin, qualified}) {
  if (origin === 'negotiated') return h('small.muted', {title: t('origin.negotiated')}, 'N');
  return h('span.dot', {class: !qualified && 'hollow', title: t(qualified ? 'moved' : 'didNotMove')});
}

function tape(trades, bust) {
  const label = {title: t('do.bust'), 'aria-label': t('do.bust')};
  const bustButton = each => h('button.quiet.cancel', {...label, onclick: () => bust.open(each.trade)}, '×');
  return table(
    [
      [t('time'), each => clock(each.time), 'muted'],
      [t('price'), each => h('span', {class: {buy: 'up', sell: 'down'}[each.aggressor]}, price(each.price)), 'number'],
      [t('lots'), each => number(each.lots), 'number'],
      ['', each => [mark(each), bust && bustButton(each)]],
    ],
    trades.slice(0, TRADES_SHOWN),
    {
      empty: t('noTrades'),
      row: each => ({'data-key': each.trade, title: `#${each.trade} ${t(`origin.${each.origin}`)}`}),
    },
  );
}
