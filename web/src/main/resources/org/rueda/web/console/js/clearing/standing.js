// An account's headlines, each with what makes it differ from its table, and its calls for collateral.
import {h} from '../dom.js';
import {day, moment, money, number, signed, t} from '../language.js';
import {figure, sum, trend} from '../parts.js';

const CENT = 0.005;

function headlines(account, {currency, required, collateral, excess}) {
  const total = (rows, part) => sum(rows, row => (row.currency === currency ? row[part] : 0));
  const margin = total(account.margin, 'margin');
  const extra = Math.ceil(margin * account.extra_pct - 1e-6) / 100;
  const owed = required - margin - extra;
  const beyondMargin = [
    extra > CENT && t('plusExtra', money(extra), number(account.extra_pct)),
    owed > 2 * CENT && t('plusOwed', money(owed)),
  ].filter(Boolean);
  const difference = collateral - total(account.collateral, 'worth');
  const gain = total(account.positions, 'gain');
  return h(
    'div.figures.headlines',
    figure(
      `${t('required')} ${currency}`,
      money(required),
      'large',
      beyondMargin.length > 0 && [t('ofMargin', money(margin)), ...beyondMargin].join(' '),
    ),
    figure(
      t('collateral'),
      money(collateral),
      'large',
      Math.abs(difference) > 2 * CENT &&
        t(difference > 0 ? 'withDollars' : 'notAllServes', money(Math.abs(difference))),
    ),
    figure(t(excess < 0 ? 'lacking' : 'spare'), money(Math.abs(excess)), `large ${trend(excess)}`),
    figure(t('dayGain'), signed(gain), `large ${trend(gain)}`),
  );
}

/** A call is met by the lesser of what was called for and what is lacking, so the banner follows the shortfall. */
function banner({currency, amount, due}, standings) {
  const lacking = -standings.find(each => each.currency === currency).excess;
  const sumOf = value => `${currency} ${money(value)}`;
  if (lacking <= 0) return h('p.alert.calm', t('callCovered', sumOf(amount), moment(due)));
  const difference =
    Math.abs(lacking - amount) > CENT &&
    t(lacking < amount ? 'callWas' : 'lacksMore', sumOf(Math.max(amount, lacking)));
  return h('p.alert', t('called', sumOf(Math.min(amount, lacking)), moment(due)), ' ', difference);
}

export function standing(account) {
  const inUse = each =>
    each.currency === 'ARS' ||
    each.required ||
    each.collateral ||
    account.positions.some(position => position.currency === each.currency);
  return [
    account.standing.filter(inUse).map(each => headlines(account, each)),
    account.calls.map(call => banner(call, account.standing)),
    account.missed.map(call => h('p.alert', t('missedCall', `${call.currency} ${money(call.amount)}`, day(call.date)))),
    account.killed && h('p.alert', t('killedAccount')),
  ];
}
