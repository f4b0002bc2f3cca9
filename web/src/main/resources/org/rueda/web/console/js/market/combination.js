// Asking for a combination to be listed. The user picks the legs, and the console puts them in the rule's order.
import {get, may} from '../api.js';
import {nameOf, send} from '../commands/send.js';
import {formDialog} from '../dialog.js';
import {h, show} from '../dom.js';
import {t} from '../language.js';
import {notice} from '../outcome.js';
import {accountChoices, button, field, options, sideName} from '../parts.js';

const byStrike = (a, b) => a.strike - b.strike;
const callFirst = (a, b) => a.kind.localeCompare(b.kind);
const putFirst = (a, b) => callFirst(b, a);
const byExpiry = (a, b) => a.expiry.localeCompare(b.expiry);

/** Matba Rofex 520: each kind's order of legs, and the side that its buyer takes in each. */
const KINDS = {
  vertical: [(a, b) => (a.kind === 'call' ? byStrike(a, b) : byStrike(b, a)), 'buy', 'sell'],
  straddle: [putFirst, 'buy', 'buy'],
  strangle: [putFirst, 'buy', 'buy'],
  synthetic: [callFirst, 'buy', 'sell'],
  fence: [callFirst, 'buy', 'sell'],
  spread: [byExpiry, 'sell', 'buy'],
  pack: [byExpiry, 'buy', 'buy'],
};
const OF_FUTURES = ['spread', 'pack'];
const REQUESTED = 'C:';
const SYMBOL_LENGTH = 60;

/** `listed(symbol)` hears of the new series. */
export function combinationButton(start, listed = () => {}) {
  const label = t(may.operate ? 'listCombination' : 'requestCombination');
  return button(label, () => notice.run(() => combinationForm(label, start(), listed)), 'combination');
}

async function combinationForm(title, {symbol: near, account: first}, listed) {
  const [{series}, {accounts}] = await Promise.all([get('market'), get('accounts')]);
  const start = series.find(each => each.symbol === near);
  const kinds = Object.keys(KINDS).map(each => [each, t(`kind.${each}`)]);
  const kind = h('select', {name: 'kind'}, options(kinds, start?.kind === 'future' ? 'spread' : 'vertical'));
  const account = !may.operate && h('select', {name: 'account'}, options(accountChoices(accounts), first));
  const pickers = ['first', 'second'].map(name => h('select', {name, required: true}));
  const preview = h('div.preview');

  function legs() {
    const ends = pickers.map(picker => series.find(each => each.symbol === picker.value));
    if (ends.includes(undefined)) return [];
    const [one, other] = ends.sort(KINDS[kind.value][0]);
    const isBetween = each =>
      each.underlying === one.underlying && byExpiry(one, each) < 0 && byExpiry(each, other) < 0;
    const between = kind.value === 'pack' ? series.filter(each => each.kind === 'future' && isBetween(each)) : [];
    return [one, ...between.sort(byExpiry), other].map(each => each.symbol);
  }

  function draw() {
    const fits = each => (OF_FUTURES.includes(kind.value) ? each.kind === 'future' : each.strike !== null);
    const symbols = series.filter(fits).map(each => each.symbol);
    pickers.forEach((picker, i) => show(picker, options(['', ...symbols], i ? '' : near)));
    const sideOf = i => KINDS[kind.value][i ? 2 : 1];
    const lines = legs().map((leg, i) => h('p', sideName(sideOf(i)), ` ${leg}`));
    show(preview, h('p.muted', t(`legs.${kind.value}`)), lines.length > 0 && [h('h3', t('buyingItIs')), lines]);
  }

  function read() {
    const [all, prefix] = [legs(), may.operate ? '' : REQUESTED];
    const symbol = `${prefix}${kind.value.slice(0, 5).toUpperCase()} ${all[0]}/${all.at(-1)}`.slice(0, SYMBOL_LENGTH);
    return {symbol, kind: kind.value, legs: all.join('|'), ...(account && {account: account.value})};
  }

  async function request(values) {
    const name = `${title} · ${values.symbol}${account ? ` · ${values.account}` : ''}`;
    const words = await send('list', values, {name, asks: false});
    listed(values.symbol);
    return words;
  }

  draw();
  const body = formDialog(
    title,
    {read, name: values => nameOf('list', values), send: request},
    h(
      'div.fields',
      field(t('kind'), kind),
      account ? field(t('list.account'), account) : h('span'),
      pickers.map(picker => field(t(`leg.${picker.name}`), picker)),
    ),
    preview,
    h('p.warn', t(account ? 'listingFee' : 'final')),
  );
  body.onchange = draw;
}
