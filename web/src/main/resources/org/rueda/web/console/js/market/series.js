// One series: its figures, price chart, depth and trades.
import {may} from '../api.js';
import {formButton} from '../commands/form.js';
import {h, show} from '../dom.js';
import {clock, counted, day, money, number, price, t} from '../language.js';
import {watcher} from '../live.js';
import {figure, panel, percentMove, sideName} from '../parts.js';
import {stillTable} from '../table.js';
import {bandText, callFigures, phaseBadge} from './phase.js';
import {priceChart} from './price-chart.js';

export function seriesPanel(pickPrice, onDetail) {
  const [title, terms, figures] = [h('span'), h('span.muted'), h('div.figures')];
  const call = h('div.figures', {id: 'call'});
  const [minimum, legs, graph, depth] = ['minimum', 'legs', 'graph', 'depth'].map(id => h('div', {id}));
  const trades = tape();

  function draw(detail) {
    const series = detail.quote;
    show(
      terms,
      [t(`kind.${series.kind}`), series.underlying, series.strike && number(series.strike)].filter(Boolean).join(' '),
      ` · ${day(series.expiry)} · ${t('perLot', number(detail.units))} · ${t('tick')} ${price(detail.tick)}`,
      ` · ${detail.currency} `,
      series.phase !== 'open' && phaseBadge(series),
    );
    show(
      figures,
      figure(
        t('officialPrice'),
        [price(series.official), ' ', h('small', percentMove(series.previous, series.official))],
        'large',
      ),
      figure(t('previous_close'), price(series.previous)),
      figure(t('last'), price(detail.last)),
      figure(t('low'), price(detail.low)),
      figure(t('high'), price(detail.high)),
      figure(t('volume'), number(series.volume)),
      figure(t('openInterest'), number(series.open_interest)),
      detail.min_lots > 1 && figure(t('min_lots'), counted('nLots', detail.min_lots)),
      series.band && figure(t('band'), bandText(series.band)),
    );
    const leg = ({symbol, ratio}) => h('span', sideName(ratio > 0 ? 'buy' : 'sell'), ` ${Math.abs(ratio)} ${symbol}`);
    show(legs, detail.legs.length > 0 && [h('span.muted', t('buyingItIs')), detail.legs.map(leg)]);
    show(call, callFigures(series));
    show(graph, priceChart(detail, graph.clientWidth || 400));
    show(depth, h('h3', t('depth')), ladder(detail, pickPrice));
    trades.draw(detail.trades);
    onDetail(detail);
  }

  const watchSeries = watcher(draw, {boxes: [figures, terms, legs, call, graph, depth, trades]});
  const watchMinimum = watcher(rule => show(minimum, minimumFigure(rule)), {boxes: [minimum]});
  const lower = h('div.thirds', graph, depth, h('div', {id: 'tape'}, h('h3', t('trades')), trades));
  return Object.assign(panel('series', [title, terms], h('div.summary', figures, minimum), legs, call, lower), {
    open: symbol => {
      show(title, symbol);
      watchSeries('series', {symbol});
      watchMinimum('minimum', {symbol});
    },
  });
}

function minimumFigure({mode, late, amount, lots, price: at}) {
  if (mode === 'off') return null;
  const text =
    lots === null
      ? t('fromAmount', money(amount))
      : `$ ${money(amount)} · ${counted('nLots', lots)} ${t('at')} ${price(at)}`;
  return figure(t(late ? 'neededLate' : 'needed'), text, 'warn');
}

function ladder({bids: ownBids, offers: ownOffers, quote}, pickPrice) {
  const withImplied = (levels, implied, sign) =>
    [...levels, ...(implied ? [{...implied, isImplied: true}] : [])].sort((a, b) => sign * (a.price - b.price));
  const [bids, offers] = [withImplied(ownBids, quote.implied_bid, -1), withImplied(ownOffers, quote.implied_offer, 1)];
  if (!bids.length && !offers.length) return h('p.empty', t('emptyBook'));
  const most = Math.max(...[...bids, ...offers].map(level => level.lots));
  const row = (level, kind, side) =>
    h(
      'button.level',
      {
        class: `${kind} ${level.isImplied ? 'implied' : ''}`,
        share: level.lots / most,
        'aria-label': `${t(side)} ${t('at')} ${price(level.price)}, ${counted('nLots', level.lots)}`,
        'data-key': `${level.price}${level.isImplied ? 'i' : ''}`,
        onclick: () => pickPrice(side, level.price),
      },
      h('span', price(level.price)),
      h('span.lots', level.isImplied && h('small', `${t('implied')} `), number(level.lots)),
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
  if (origin === 'negotiated') return h('small.muted', t('negotiatedShort'));
  return h('span.dot', {
    class: !qualified && 'hollow',
    role: 'img',
    'aria-label': t(qualified ? 'moved' : 'didNotMove'),
  });
}

function tape() {
  return stillTable(
    [
      [t('time'), each => clock(each.time), 'muted'],
      [t('price'), each => h('span', {class: {buy: 'up', sell: 'down'}[each.aggressor]}, price(each.price)), 'number'],
      [t('lots'), each => number(each.lots), 'number'],
      ['', mark],
      may.operate && ['', each => formButton('bust', {label: t('bustIt'), fixed: {trade: each.trade}})],
    ],
    each => each.trade,
    {empty: t('noTrades'), cards: false},
  );
}
