// Halts, and the prices that the operator enters each day.
import {command} from '../api.js';
import {h, show} from '../dom.js';
import {decimal, price, t} from '../language.js';
import {watcher} from '../live.js';
import {form, options, outcome, panel, table} from '../parts.js';

export function haltsPanel(mayChange) {
  const [list, line] = [h('div'), outcome()];
  const target = h('select', {name: 'target', 'aria-label': t('symbol')});
  const name = symbol => symbol || t('wholeMarket');
  const resume = symbol => line.run(() => command('resume', {symbol}).then(() => null));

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
  const list = h('div');
  const target = h('select', {name: 'target', 'aria-label': t('symbol')});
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
      ? command('spot', {symbol: target.value, ...figure})
      : command('dollar_rate', figure));
    value.value = '';
    return t('done', answer.record);
  }

  function draw({spots, dollar_rate: dollar}) {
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
  return Object.assign(
    panel('prices', t('closes'), list, mayChange && form('form.inline', enter, target, value, h('button', t('enter')))),
    {draw},
  );
}
