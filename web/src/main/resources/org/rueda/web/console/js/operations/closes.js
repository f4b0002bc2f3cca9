// The prices that the operator enters each day, and the closes that the day would end with.
import {may} from '../api.js';
import {formButton} from '../commands/form.js';
import {h} from '../dom.js';
import {day, price, t} from '../language.js';
import {watcher} from '../live.js';
import {badge, detail, panel} from '../parts.js';
import {stillTable} from '../table.js';
import {underlyingPicker} from './underlying-picker.js';
import {moveFrom, uploadButton} from './upload.js';

/** Each price has its own button, whose form names it, so that no price can go to another symbol. */
const enter = (action, fixed, last) =>
  may.operate &&
  formButton(action, {label: t('enter'), fixed, only: ['price'], about: `${t('lastClose')}: ${price(last)}`});

export function closesTab() {
  const state = ({entered}) =>
    entered !== undefined && badge(t(entered ? 'entered' : 'toEnter'), entered ? 'open' : 'halted');
  const spots = stillTable(
    [
      [t('symbol'), each => [h('strong', each.symbol ?? t('dollar')), ' ', state(each)], 'prose'],
      [t('lastClose'), each => price(each.price), 'number'],
      ['', ({symbol, price: last}) => enter(symbol ? 'spot' : 'dollar_rate', symbol && {symbol}, last), 'number'],
    ],
    each => each.symbol ?? '(dollar)',
  );
  const awaited = stillTable(
    [
      [t('symbol'), each => [h('strong', each.symbol), detail(day(each.date))]],
      [t('waiting'), each => each.series.join(', '), 'prose'],
      [
        '',
        ({symbol, date, price: given, last}) =>
          given === null ? enter('spot', {symbol, date}, last) : h('span.up', price(given)),
        'number',
      ],
    ],
    each => `${each.symbol} ${each.date}`,
    {empty: t('noneAwaited')},
  );
  watcher(operations => {
    spots.draw([...operations.spots, {price: operations.dollar_rate}]);
    const lastOf = symbol => operations.spots.find(each => each.symbol === symbol).price;
    awaited.draw(operations.awaited.map(each => ({...each, last: lastOf(each.symbol)})));
  })('operations');

  const source = each => [
    t(`source.${each.source ?? 'none'}`),
    each.outlier !== null && h('small.block.warn', t('outlier', price(each.outlier))),
  ];
  const settle = ({symbol, close}) =>
    formButton('settle', {label: t('setClose'), fixed: {symbol}, values: {price: close}, only: ['price']});
  const closes = stillTable(
    [
      [t('symbol'), each => h('strong', each.symbol)],
      [t('previous_close'), each => price(each.previous), 'number'],
      [t('close'), each => h('strong', price(each.close)), 'number'],
      [t('change'), each => moveFrom(each.previous, each.close), 'number'],
      [t('source'), source, 'prose'],
      may.operate && ['', settle, 'number'],
    ],
    each => each.symbol,
    {empty: t('noSeries')},
  );
  const watch = watcher(answer => closes.draw(answer.series), {boxes: [closes]});
  const picker = underlyingPicker(underlying => watch('closes', {underlying}));
  return [
    h('div.column', panel('closes', [t('closesToReview'), picker], h('p.muted', t('closesNote')), closes)),
    h(
      'div.column.first',
      panel('prices', [t('closes'), may.operate && uploadButton()], spots),
      panel('awaited', t('awaited'), awaited),
    ),
  ];
}
