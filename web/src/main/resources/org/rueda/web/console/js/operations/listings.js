// Underlyings and series: their terms as they stand, new ones, and what the operator may do to each.
import {may} from '../api.js';
import {formButton} from '../commands/form.js';
import {h, show} from '../dom.js';
import {choiceName, day, money, number, price, t} from '../language.js';
import {watcher} from '../live.js';
import {combinationButton} from '../market/combination.js';
import {buttons, detail, panel} from '../parts.js';
import {stillTable} from '../table.js';
import {underlyingPicker} from './underlying-picker.js';

const TERMS = ['tick', 'low_limit', 'high_limit', 'min_lots', 'max_lots'];
const CONTRACT = ['symbol', 'expiry', 'lot', 'currency', 'quoted_per'];
const ON_AN_UNDERLYING = ['split', 'dividend', 'subscription', 'coupon_sale'];

const percent = value => (value === null ? '–' : `${number(value)}%`);
const between = (low, high, format) =>
  low === null && high === null ? '–' : `${low === null ? '…' : format(low)} – ${high === null ? '…' : format(high)}`;
const change = (action, row, fields) =>
  formButton(action, {
    label: t('changeIt'),
    heading: t(`change.${action}`),
    fixed: {symbol: row.symbol},
    values: row,
    isChange: true,
    ...fields,
  });

function underlyingTable() {
  return stillTable(
    [
      [
        t('symbol'),
        each => [h('strong', each.symbol), detail(choiceName('class', each.asset_class), each.currency.toUpperCase())],
      ],
      [
        t('margin'),
        each => [percent(each.margin_pct), detail(choiceName('margin_method', each.margin_method))],
        'number',
      ],
      [t('volatility_pct'), each => number(each.volatility_pct), 'number'],
      [t('haircut_pct'), each => number(each.haircut_pct), 'number'],
      [t('band_pct'), each => number(each.band_pct), 'number'],
      [t('interrupt_pct'), each => number(each.interrupt_pct), 'number'],
      [t('quota'), each => money(each.quota), 'number'],
      [t('hours'), each => between(each.opens_at, each.closes_at, String), 'number'],
      may.operate && ['', each => change('underlying', each, {hidden: ['class', 'currency']}), 'number'],
    ],
    each => each.symbol,
  );
}

function seriesTable() {
  const kindOf = each =>
    [t(`kind.${each.kind}`), each.strike !== null && number(each.strike)].filter(Boolean).join(' ');
  const edit = each => change('list', each, {only: each.margin === null ? TERMS : ['margin', ...TERMS]});
  return stillTable(
    [
      [t('symbol'), each => [h('strong', each.symbol), detail(kindOf(each), day(each.expiry))]],
      [t('list.lot'), each => number(each.lot), 'number'],
      [t('tick'), each => price(each.tick), 'number'],
      [t('list.margin'), each => money(each.margin), 'number'],
      [t('priceLimits'), each => between(each.low_limit, each.high_limit, price), 'number'],
      [t('orderSizes'), each => between(each.min_lots, each.max_lots, number), 'number'],
      may.operate && ['', edit, 'number'],
    ],
    each => each.symbol,
    {empty: t('noSeries')},
  );
}

/** A new series starts from the terms of the last one of its kind. */
function seriesButtons(underlying, series) {
  const named = kinds => series.filter(each => kinds.includes(each.kind));
  const listing = (label, kinds, more) => {
    const {expiry, lot, currency, tick, margin} = named(kinds).at(-1) ?? {};
    return formButton('list', {
      label: t(label),
      heading: t(label),
      about: t('blankIsUsual'),
      values: {kind: kinds[0], underlying, expiry, lot, currency, tick, margin},
      only: ['kind', 'underlying', ...CONTRACT, ...more, ...TERMS],
      required: ['kind', 'underlying', 'expiry', 'strike'],
      lists: {
        kind: kinds.map(each => [each, t(`kind.${each}`)]),
        underlying: [underlying, ...(kinds.includes('call') ? named(['future']).map(each => each.symbol) : [])],
      },
    });
  };
  const forced = action => formButton(action, {lists: {symbol: series.map(each => each.symbol)}});
  return [
    buttons(
      listing('newOption', ['call', 'put'], ['strike', 'style']),
      listing('newFuture', ['future', 'forward'], ['margin']),
      combinationButton(() => ({symbol: series[0]?.symbol})),
    ),
    buttons(
      ON_AN_UNDERLYING.map(action => formButton(action, {fixed: {symbol: underlying}})),
      ['force_close', 'force_exercise'].map(forced),
    ),
  ];
}

export function listingsTab() {
  const [underlyings, series, actions] = [underlyingTable(), seriesTable(), h('div.actions')];
  let underlying;
  watcher(reference => underlyings.draw(reference.underlyings))('reference');
  const watch = watcher(
    answer => {
      series.draw(answer.series);
      show(actions, may.operate && seriesButtons(underlying, answer.series));
    },
    {boxes: [series, actions]},
  );
  const picker = underlyingPicker(symbol => watch('listings', {underlying: (underlying = symbol)}));
  const admit =
    may.operate &&
    formButton('underlying', {label: t('newUnderlying'), heading: t('newUnderlying'), about: t('blankIsUsual')});
  return [
    h(
      'div.column.across',
      panel('underlyings', [t('underlyings'), admit], underlyings),
      panel('listed', [t('chain'), picker], actions, series),
    ),
  ];
}
