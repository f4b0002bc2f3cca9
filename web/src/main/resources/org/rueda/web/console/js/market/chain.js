// The option chain of one underlying and expiry, and that underlying's other series.
import {chosen, may} from '../api.js';
import {h, show} from '../dom.js';
import {day, number, price, t} from '../language.js';
import {watcher} from '../live.js';
import {detail, distinct, panel, percentMove, tabs} from '../parts.js';
import {table} from '../table.js';
import {combinationButton} from './combination.js';
import {greekColumns, smileChart, volatilityColumn} from './greeks.js';
import {phaseBadge, priceOrPhase} from './phase.js';

const isOption = series => series.strike !== null;
const pageOf = series => (isOption(series) ? series.expiry : 'others');
const underlyingPrice = series => series.underlying_price ?? series.spot;

/** The call nearest the money, or else whatever there is. */
function likeliest(list) {
  const calls = list.filter(each => each.kind === 'call' && each.expiry === list.find(isOption).expiry);
  const spot = calls.length && (underlyingPrice(calls[0]) ?? calls[calls.length >> 1].strike);
  return calls.sort((a, b) => Math.abs(a.strike - spot) - Math.abs(b.strike - spot))[0] ?? list[0];
}

/** The best price that an order on that side would meet, be it an order's or one implied by other books. */
function best(series, side) {
  const [own, implied] = side === 'sell' ? [series.bid, series.implied_bid] : [series.offer, series.implied_offer];
  const isBetter = implied && (!own || (side === 'sell' ? implied.price > own.price : implied.price < own.price));
  return isBetter ? {...implied, isImplied: true} : own;
}

/** Scrolls a list to a cell that is out of sight. The page stays where it is. */
function reveal(cell) {
  const list = cell.closest('.scroll');
  const [inner, outer] = [cell, list].map(each => each.getBoundingClientRect());
  if (inner.top < outer.top || inner.top > outer.bottom) list.scrollTop += inner.top - outer.top - outer.height / 2;
}

/** `pick(symbol, side, price)` hears of the series chosen, and of the quote if one was clicked. */
export function chainPanel(pick) {
  const [heading, body, smile] = [h('div.choices'), h('div'), h('div', {id: 'smile'})];
  let [all, model, current, awaited] = [[], new Map()];
  let half = 'call';

  const watchModel = watcher(({series}) => {
    model = new Map(series.map(each => [each.symbol, each]));
    draw();
  });

  function choose(series, side, at) {
    current = series.symbol;
    if (isOption(series)) half = series.kind;
    pick(current, side, at);
    draw();
    reveal(body.querySelector('.chosen'));
  }

  function quote(series, side) {
    const level = best(series, side);
    const onclick = event => {
      event.stopPropagation();
      choose(series, side, level.price);
    };
    const kind = `${side === 'sell' ? 'up' : 'down'} ${level?.isImplied ? 'implied' : ''}`;
    const label = level && `${t(side)} ${series.symbol} ${t('at')} ${price(level.price)}`;
    const properties = {class: kind, 'data-key': series.symbol, 'aria-label': label, onclick};
    return level && h('button.quote', properties, h('small', number(level.lots)), price(level.price));
  }

  // Its click reaches the cell. It is a button for the keyboard's sake.
  const opener = (series, content) => h('button.open', {'aria-label': series.symbol}, content);
  const official = [t('official'), series => opener(series, priceOrPhase(series)), 'number'];
  const quotes = [
    [t('bid'), series => quote(series, 'sell'), 'number quotes'],
    [t('offer'), series => quote(series, 'buy'), 'number quotes'],
  ];
  const activity = [
    [t('openInterest'), series => number(series.open_interest), 'number muted'],
    [t('volume'), series => number(series.volume), 'number muted'],
  ];

  // In one column, which leaves a phone room for the quotes.
  const bothActivities = [
    t('volumeAndOpen'),
    series => `${number(series.volume)} / ${number(series.open_interest)}`,
    'number muted activity',
  ];

  function chain(list) {
    const modelOf = series => model.get(series.symbol);
    const outer = chosen.greeks ? greekColumns(modelOf).toReversed() : [bothActivities];
    const inner = [...outer, volatilityColumn(modelOf), official];
    const layouts = {
      call: [...inner, ...(chosen.greeks ? [] : quotes)],
      put: [...(chosen.greeks ? [] : quotes), ...inner.toReversed()],
    };
    const headings = kind =>
      layouts[kind].map(([title, , classes]) => h('th', {class: `${classes} of-${kind}`}, title));
    const cells = (kind, series) => {
      const gap =
        series && (model.get(series.symbol)?.underlying_price ?? underlyingPrice(series) ?? NaN) - series.strike;
      const state = `${(kind === 'call' ? gap : -gap) > 0 ? 'money' : ''} ${series?.symbol === current ? 'chosen' : ''}`;
      const onclick = series && (() => choose(series));
      return layouts[kind].map(([, cell, classes]) =>
        h('td', {class: `${classes} of-${kind} ${state}`, onclick}, series && cell(series)),
      );
    };
    const rows = distinct(list.map(each => each.strike))
      .sort((a, b) => a - b)
      .flatMap(strike => {
        // Two series can share a strike, if one was adjusted or is of another style.
        const [calls, puts] = ['call', 'put'].map(kind =>
          list.filter(each => each.strike === strike && each.kind === kind),
        );
        return (calls.length > puts.length ? calls : puts).map((_, i) =>
          h(
            'tr',
            {'data-key': `${strike} ${i}`},
            cells('call', calls[i]),
            h('th.strike', number(strike)),
            cells('put', puts[i]),
          ),
        );
      });
    const head = h('thead', h('tr', headings('call'), h('th.strike', t('strike')), headings('put')));
    const halves = [
      ['call', 'Calls'],
      ['put', 'Puts'],
    ];
    const turn = kind => {
      half = kind;
      draw();
    };
    return [
      h(
        'div.kinds',
        halves.map(([, name]) => h('h3', name)),
        tabs(halves, half, turn),
      ),
      h('div.scroll', h('table.chain', {class: `showing-${half}`}, head, h('tbody', rows))),
    ];
  }

  function others(list) {
    const name = each => [opener(each, h('strong', each.symbol)), detail(t(`kind.${each.kind}`), day(each.expiry))];
    const columns = [
      [t('symbol'), name],
      ...activity,
      [t('official'), priceOrPhase, 'number'],
      ...quotes,
      [t('change'), each => percentMove(each.previous, each.official), 'number'],
    ];
    const row = each => ({
      'data-key': each.symbol,
      class: each.symbol === current && 'chosen',
      onclick: () => choose(each),
    });
    return table(columns, list, {row});
  }

  function draw() {
    const selected = all.find(each => each.symbol === current);
    if (!selected) return;
    const family = all.filter(each => each.underlying === selected.underlying);
    const pages = distinct(family.map(pageOf)).sort();
    const list = family.filter(each => pageOf(each) === pageOf(selected));
    const view = name => {
      chosen.greeks = name === 'greeks';
      draw();
    };
    show(
      heading,
      tabs(
        distinct(all.map(each => each.underlying)).map(name => [name, name]),
        selected.underlying,
        name => choose(likeliest(all.filter(each => each.underlying === name))),
      ),
      tabs(
        pages.map(page => [page, page === 'others' ? t('others') : day(page)]),
        pageOf(selected),
        page => choose(likeliest(family.filter(each => pageOf(each) === page))),
      ),
      h('span.break'),
      isOption(selected) &&
        tabs(
          [
            ['prices', t('prices')],
            ['greeks', t('greeks')],
          ],
          chosen.greeks ? 'greeks' : 'prices',
          view,
        ),
      selected.phase !== 'open' && phaseBadge(selected),
      (selected.underlying_price ?? null) !== null &&
        h('span.muted', `${t('underlyingNow')} `, h('strong', price(selected.underlying_price))),
      selected.spot !== null && h('span.muted', `${t('lastClose')} `, h('strong', price(selected.spot))),
      may.send && combinationButton(() => chosen, openOnceListed),
    );
    const hasImplied = list.some(each => ['buy', 'sell'].some(side => best(each, side)?.isImplied));
    show(body, isOption(selected) ? chain(list) : others(list), h('p.hint.muted.note', hasImplied && t('impliedNote')));
    show(smile, isOption(selected) && chosen.greeks && smileChart(list, model, body.clientWidth || 400));
    watchModel(isOption(selected) ? 'greeks' : null, {underlying: selected.underlying, expiry: selected.expiry});
  }

  function arrive({series}) {
    all = series.toSorted((a, b) => isOption(b) - isOption(a) || a.expiry.localeCompare(b.expiry));
    const named = symbol => all.find(each => each.symbol === symbol);
    const listed = named(awaited);
    if (listed) {
      awaited = null;
      choose(listed);
    } else if (named(current)) draw();
    else if (all.length)
      choose(named(chosen.symbol) ?? likeliest(all.filter(each => each.underlying === all[0].underlying)));
    else show(body, h('p.empty', t('noSeries')));
  }

  const openOnceListed = symbol => {
    awaited = symbol;
    arrive({series: all});
  };
  watcher(arrive)('market');
  return panel('chain', [t('chain'), heading], body, smile);
}
