// The trades that are not final: distributing them, correcting their account, and for the operator busting them.
import {get, may} from '../api.js';
import {formButton} from '../commands/form.js';
import {send} from '../commands/send.js';
import {formDialog} from '../dialog.js';
import {h, show} from '../dom.js';
import {clock, day, number, price, t, whole} from '../language.js';
import {watcher} from '../live.js';
import {notice} from '../outcome.js';
import {
  accountChoices,
  accountPicker,
  address,
  badge,
  button,
  buttons,
  detail,
  field,
  link,
  lotsAt,
  options,
  panel,
  sideName,
  sum,
} from '../parts.js';
import {stillTable} from '../table.js';

export function tradesPage({account = '', before}) {
  const controls = share =>
    buttons(
      button(t(`do.${actionFor(share)}`), () => notice.run(() => sharesForm(share)), actionFor(share)),
      may.operate && share.today && formButton('bust', {fixed: {trade: share.trade}}),
    );
  const list = stillTable(
    [
      [t('trade'), share => [h('strong', `#${share.trade}`), detail(`${day(share.time)} ${clock(share.time)}`)]],
      [
        t('account'),
        share => [
          link(share.account, 'account', {account: share.account}),
          ' ',
          share.undistributed && badge(t('undistributed'), 'halted'),
        ],
        'prose',
      ],
      [t('side'), share => sideName(share.side)],
      [t('symbol'), share => share.symbol],
      [t('lots'), share => number(share.lots), 'number'],
      [t('price'), share => price(share.price), 'number'],
      may.send && ['', controls, 'whole'],
    ],
    share => `${share.trade} ${share.side} ${share.account}`,
    {empty: t('noOpenTrades')},
  );
  const pager = h('p.links');
  watcher(
    answer => {
      list.draw(answer.trades);
      show(
        pager,
        before && link(t('newest'), 'trades', {account}),
        answer.before && link(t('older'), 'trades', {account, before: answer.before}),
      );
    },
    {boxes: [pager, list]},
  )('trades', {account, before});
  const picker = accountPicker(name => (location.hash = address('trades', {account: name})), {
    first: account,
    all: t('allAccounts'),
  });
  const sheet = link(t('asReport'), 'reports', {report: 'trades'});
  return [panel('trades', [t('page.trades'), picker, sheet], h('p.muted', t('tradesNote')), list, pager)];
}

const actionFor = share => (share.undistributed ? 'distribute' : 'correct');

/** Divides one account's lots of a trade among its agent's accounts. */
async function sharesForm(share) {
  const action = actionFor(share);
  const accounts = (await get('accounts')).accounts.filter(each => each.agent === share.agent && !each.undistributed);
  const [rows, left] = [h('div.fields'), h('p')];
  const parts = [];
  const given = () => sum(parts, part => (part.lots.value.trim() ? Number(whole(part.lots.value)) : 0));

  function count() {
    try {
      show(
        left,
        h('span', {class: given() === share.lots ? 'up' : 'warn'}, t('lotsGiven', number(given()), number(share.lots))),
      );
    } catch (error) {
      show(left, h('span.bad', error.message));
    }
  }

  function add() {
    const account = h('select', {name: `account${parts.length + 1}`}, options(['', ...accountChoices(accounts)]));
    const lots = h('input', {
      name: `lots${parts.length + 1}`,
      inputmode: 'numeric',
      value: Math.max(0, share.lots - given()) || '',
    });
    parts.push({account, lots});
    rows.append(field(t('to'), account), field(t('lots'), lots));
    account.focus();
    count();
  }

  function read() {
    const filled = parts.filter(part => part.lots.value.trim());
    if (filled.some(part => !part.account.value)) throw new Error(t('needsValue', t('to')));
    if (given() !== share.lots) throw new Error(t('lotsGiven', number(given()), number(share.lots)));
    const to = filled.map(part => `${part.account.value}:${whole(part.lots.value)}`).join('|');
    return {trade: share.trade, to, ...(share.undistributed ? {agent: share.agent} : {account: share.account})};
  }

  const what = `#${share.trade} ${t(`side.${share.side}`)} ${lotsAt(share)}`;
  const name = ({to}) => `${t(`do.${action}`)} · ${what} · ${share.account} → ${to.replaceAll('|', ', ')}`;
  add();
  const body = formDialog(
    t(`do.${action}`),
    {read, name, send: values => send(action, values, {name: name(values)})},
    h('p', `${what} · ${share.account}`),
    rows,
    buttons(button(t('anotherAccount'), add, 'add')),
    left,
  );
  body.oninput = count;
}
