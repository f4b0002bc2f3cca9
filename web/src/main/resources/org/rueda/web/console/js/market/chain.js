// The option chain of one underlying and expiry, and that underlying's other series.
import {chosen} from '../api.js';
import {h, show} from '../dom.js';
import {day, number, price, signed, t} from '../language.js';
import {watcher} from '../live.js';
import {panel, table, tabs, trend} from '../parts.js';
import {phaseBadge, priceOrPhase} from './phase.js';

const isOption = series => series.strike !== null;
const distinct = values => [...new Set(values)];

export function change(series) {
  if (series.official === null || !series.previous) return null;
  const percent = 100 * (series.official / series.previous - 1);
  return h('span', {class: trend(percent)}, `${signed(percent, value => number(value, 1, 1))}%`);
}

/** `pick(symbol, side, price)` hears of the series chosen, and of the quote if one was clicked. */
export function chainPanel(pick) {
  const heading = h('div.choices');
  const body = h('div');
  let all = [];
  let current;

  function choose(series, side, at) {
    current = series.symbol;
    pick(current, side, at);
    draw();
  }

  /** The call nearest the money, or else whatever there is. */
  function likeliest(list) {
    const calls = list.filter(each => each.kind === 'call' && each.expiry === list.find(isOption).expiry);
    const spot = calls[0]?.spot ?? calls[calls.length >> 1]?.strike;
    return calls.sort((a, b) => Math.abs(a.strike - spot) - Math.abs(b.strike - spot))[0] ?? list[0];
  }

  function quote(series, level, side) {
    return (
      level &&
      h(
        'button.quote',
        {
          class: side === 'sell' ? 'up' : 'down',
          'data-key': series.symbol,
          title: t(side),
          onclick: event => {
            event.stopPropagation();
            choose(series, side, level.price);
          },
        },
        h('small.wide', number(level.lots)),
        price(level.price),
      )
    );
  }

  const columns = [
    [t('openInterest'), series => number(series.open_interest), 'number muted wide'],
    [t('volume'), series => number(series.volume), 'number muted wide'],
    [t('official'), priceOrPhase, 'number'],
    [t('bid'), series => quote(series, series.bid, 'sell'), 'number'],
    [t('offer'), series => quote(series, series.offer, 'buy'), 'number'],
  ];
  const mirrored = [3, 4, 2, 1, 0].map(i => columns[i]);

  function half(series, layout, isInTheMoney) {
    const state = `${isInTheMoney ? 'money' : ''} ${series?.symbol === current ? 'chosen' : ''}`;
    return layout.map(([, cell, kind]) =>
      h(
        'td',
        {class: `${kind} ${state}`, title: series?.symbol, onclick: series && (() => choose(series))},
        series && cell(series),
      ),
    );
  }

  function chain(list) {
    const rows = distinct(list.map(each => each.strike))
      .sort((a, b) => a - b)
      .flatMap(strike => {
        // Two series can share a strike, if one was adjusted or is of another style.
        const [calls, puts] = ['call', 'put'].map(kind =>
          list.filter(each => each.strike === strike && each.kind === kind),
        );
        return (calls.length > puts.length ? calls : puts).map((_, i) => [strike, calls[i], puts[i]]);
      });
    const headings = layout => layout.map(([title, , kind]) => h('th', {class: kind}, title));
    const spot = list[0].spot ?? NaN;
    return h(
      'div.scroll',
      h(
        'table.chain',
        h('thead', h('tr', headings(columns), h('th.strike', t('strike')), headings(mirrored))),
        h(
          'tbody',
          rows.map(([strike, call, put]) =>
            h(
              'tr',
              half(call, columns, strike < spot),
              h('th.strike', number(strike)),
              half(put, mirrored, strike > spot),
            ),
          ),
        ),
      ),
    );
  }

  function draw() {
    const selected = all.find(each => each.symbol === current);
    const family = all.filter(each => each.underlying === selected.underlying);
    const pageOf = series => (isOption(series) ? series.expiry : 'others');
    const pages = distinct(family.map(pageOf))
      .sort()
      .map(page => [page, page === 'others' ? t('others') : day(page)]);
    const list = family.filter(each => pageOf(each) === pageOf(selected));
    show(
      heading,
      tabs(
        distinct(all.map(each => each.underlying)).map(name => [name, name]),
        selected.underlying,
        name => choose(likeliest(all.filter(each => each.underlying === name))),
      ),
      tabs(pages, pageOf(selected), page => choose(likeliest(family.filter(each => pageOf(each) === page)))),
      selected.phase !== 'open' && phaseBadge(selected),
      selected.spot !== null && h('span.muted', `${t('spot')} `, h('strong', price(selected.spot))),
    );
    show(
      body,
      isOption(selected)
        ? [h('div.kinds', h('h3', 'Calls'), h('h3', 'Puts')), chain(list)]
        : table(
            [
              [t('symbol'), each => h('strong', each.symbol)],
              [t('expiry'), each => day(each.expiry), 'muted wide'],
              ...columns,
              [t('change'), change, 'number wide'],
            ],
            list,
            {row: each => ({class: each.symbol === current && 'chosen', onclick: () => choose(each)})},
          ),
    );
  }

  watcher(({series}) => {
    all = series.toSorted((a, b) => isOption(b) - isOption(a) || a.expiry.localeCompare(b.expiry));
    if (!all.length) show(body, h('p.empty', t('noSeries')));
    else if (all.some(each => each.symbol === current)) draw();
    else
      choose(
        all.find(each => each.symbol === chosen.symbol) ??
          likeliest(all.filter(each => each.underlying === all[0].underlying)),
      );
  })('market');
  return panel('chain', [t('chain'), heading], body);
}
