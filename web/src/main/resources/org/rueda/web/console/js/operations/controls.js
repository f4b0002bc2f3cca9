// Halts, and the prices that the operator enters each day.
import {command, commandAskingFirst} from '../api.js';
import {h, show} from '../dom.js';
import {day, decimal, price, t} from '../language.js';
import {watcher} from '../live.js';
import {done, form, options, outcome, panel, table, warnings} from '../parts.js';

export function haltsPanel(mayChange) {
  const [list, line] = [h('div'), outcome()];
  const target = h('select', {name: 'target', 'aria-label': t('symbol')});
  const name = symbol => symbol || t('wholeMarket');
  const resume = symbol => line.run(() => command('resume', {symbol}).then(warnings));

  watcher(({series, halts}) => {
    const symbols = [...new Set(series.map(each => each.underlying)), ...series.map(each => each.symbol)];
    show(target, options([['', name('')], ...symbols]));
    show(
      list,
      table(
        [
          [t('halted'), symbol => h('strong.warn', name(symbol))],
          ['', symbol => mayChange && h('button.quiet', {onclick: () => resume(symbol)}, t('resume')), 'number'],
        ],
        halts,
        {empty: t('noHalts'), row: symbol => ({'data-key': symbol})},
      ),
    );
  })('market');

  async function halt() {
    if (target.value || confirm(t('confirmHalt'))) await command('halt', {symbol: target.value});
  }
  return panel(
    'halts',
    t('halts'),
    list,
    line,
    mayChange && form('form.inline', halt, target, h('button.sell', t('halt'))),
  );
}

export function pricesPanel(mayChange) {
  const [list, finals] = [h('div'), h('div', {id: 'awaited'})];
  const target = h('select', {name: 'target', 'aria-label': t('symbol'), onchange: () => choose(target.value)});
  const date = h('input', {name: 'date', type: 'date', title: t('spot.date'), 'aria-label': t('spot.date')});
  const value = h('input', {
    name: 'price',
    inputmode: 'decimal',
    required: true,
    placeholder: t('price'),
    'aria-label': t('price'),
  });

  async function enter() {
    const figure = {price: decimal(value.value)};
    const answer = await (target.value
      ? commandAskingFirst('spot', {symbol: target.value, date: date.value, ...figure})
      : commandAskingFirst('dollar_rate', figure));
    [value.value, date.value] = ['', ''];
    return done(answer);
  }

  // A date is for one underlying's close, and must not be left over for the next.
  function choose(symbol, awaitedDate = '') {
    [target.value, date.value, date.disabled] = [symbol, awaitedDate, !symbol];
    if (awaitedDate) value.focus();
  }

  function drawAwaited(awaited) {
    const button = each =>
      mayChange && h('button.quiet', {onclick: () => choose(each.symbol, each.date)}, t('enter'));
    const columns = [
      [t('symbol'), each => h('strong', {class: each.price === null && 'warn'}, each.symbol)],
      [t('date'), each => day(each.date)],
      [t('waiting'), each => each.series.join(', '), 'prose'],
      ['', each => (each.price === null ? button(each) : h('span.up', price(each.price))), 'number'],
    ];
    const row = each => ({'data-key': `${each.symbol} ${each.date}`});
    show(finals, awaited.length > 0 && [h('h3', t('awaited')), table(columns, awaited, {row})]);
  }

  function draw({spots, dollar_rate: dollar, awaited}) {
    drawAwaited(awaited);
    show(target, options([...spots.map(each => each.symbol), ['', t('dollar')]]));
    show(
      list,
      table(
        [
          [t('symbol'), each => h('strong', each.symbol)],
          [t('lastClose'), each => price(each.price), 'number'],
          [
            '',
            each =>
              each.entered !== undefined &&
              h('span', {class: each.entered ? 'up' : 'warn'}, t(each.entered ? 'entered' : 'toEnter')),
            'number',
          ],
        ],
        [...spots, {symbol: t('dollar'), price: dollar}],
      ),
    );
  }
  const entry = mayChange && form('form.inline', enter, target, value, date, h('button', t('enter')));
  return Object.assign(panel('prices', t('closes'), finals, list, entry), {draw});
}
