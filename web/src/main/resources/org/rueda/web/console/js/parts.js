// The pieces that every page is made of.
import {chosen, query} from './api.js';
import {h, show} from './dom.js';
import {money, number, price, signed, t} from './language.js';
import {watcher} from './live.js';

const MOST_PCT = 999;

export function panel(id, title, ...content) {
  const [heading, ...beside] = [title].flat();
  return h('section.panel', {id}, h('header', h('h2', heading), beside), content);
}

export function figure(label, value, kind, note) {
  return h('div.figure', h('span', label), h('strong', {class: kind}, value), note && h('small.muted', note));
}

export function field(label, control) {
  return h('label.field', h('span', label), control);
}

/** Each option is a value, or `[value, label]`. `first` is chosen at first; after that the list keeps its choice. */
export function options(list, first) {
  return list
    .map(each => [each].flat())
    .map(([value, label = value]) => h('option', {value, selected: value === first, 'data-key': value}, label));
}

export function tabs(list, current, choose) {
  return h(
    'div.tabs',
    list.map(([value, label]) =>
      h(
        'button',
        {type: 'button', 'data-key': value, 'aria-pressed': String(value === current), onclick: () => choose(value)},
        label,
      ),
    ),
  );
}

export const button = (label, onclick, kind) => h('button.quiet', {type: 'button', class: kind, onclick}, label);
export const buttons = (...each) => h('div.buttons', each);
export const badge = (text, kind) => h('span.badge', {class: kind}, text);

export function detail(...parts) {
  const given = parts.flat().filter(Boolean);
  return h(
    'small.block.muted',
    given.map((part, i) => [i > 0 && ' · ', part]),
  );
}

export const address = (page, values = {}) => `#${page}${query(values) && '?'}${query(values)}`;
export const link = (label, page, values) => h('a', {href: address(page, values)}, label);

export const trend = value => (value > 0 ? 'up' : value < 0 ? 'down' : '');
export const tinted = (value, format) => h('span', {class: trend(value)}, signed(value, format));

/** A close that was only one tick makes any move thousands of percent, which tell nothing. */
export function percentMove(from, to) {
  if (!(from > 0) || to === null) return null;
  const percent = 100 * (to / from - 1);
  const text = percent > MOST_PCT ? `> +${MOST_PCT}%` : `${signed(percent, value => number(value, 1, 1))}%`;
  return Object.assign(h('span', {class: trend(percent)}, text), {percent});
}

export const sideName = side => h('span', {class: side === 'buy' ? 'up' : 'down'}, t(`side.${side}`));
export const sum = (rows, part) => rows.reduce((total, row) => total + part(row), 0);
export const distinct = values => [...new Set(values)];

/** Pesos go without saying. */
export const inCurrency = (currency, amount, format = money) =>
  (currency === 'ARS' ? '' : `${currency} `) + format(amount);

export const lotsAt = ({lots, symbol, price: at}) => `${number(lots)} ${symbol} ${t('at')} ${price(at)}`;

/** The accounts that the user reaches, as they are opened. With `all`, that is the first choice. */
export function accountPicker(choose, {first = chosen.account, all} = {}) {
  const picker = h('select', {name: 'account', 'aria-label': t('account'), onchange: () => choose(picker.value)});
  show(picker, options([first || ['', all ?? '']]));
  watcher(({accounts}) => show(picker, options([...(all ? [['', all]] : []), ...accountChoices(accounts)])))(
    'accounts',
  );
  return picker;
}

export function accountChoices(accounts) {
  const isOneAgent = accounts.every(each => each.agent === accounts[0].agent);
  const note = each => (each.undistributed ? t('undistributed') : each.client && !isOneAgent && each.agent);
  return accounts
    .toSorted((a, b) => b.client - a.client)
    .map(each => [each.account, [each.account, note(each)].filter(Boolean).join(' · ')]);
}
