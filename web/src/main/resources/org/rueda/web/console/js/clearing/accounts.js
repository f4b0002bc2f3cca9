// All accounts at a glance, with those that need attention first, and what the firm has to settle.
import {session} from '../api.js';
import {h, show} from '../dom.js';
import {capital, counted, day, moment, money, number, say, signed, t} from '../language.js';
import {watcher} from '../live.js';
import {address, badge, detail, inCurrency, link, panel, trend} from '../parts.js';
import {stillTable, table} from '../table.js';
import {controlsPanel} from '../controls.js';
import {waitingPanel} from './waiting.js';

function attention({account, standing, calls, missed, assigned, requested, undistributed, killed}) {
  const toDistribute = address('trades', {account});
  return h(
    'div.badges',
    missed.map(call => badge(t('missedOn', day(call.date)), 'bad')),
    calls.map(call => badge(t('calledBy', moment(call.due)), 'bad')),
    standing.some(each => each.excess < 0) && badge(t('short'), 'halted'),
    assigned > 0 && badge(t('assignedLots', counted('nLots', assigned)), 'call'),
    undistributed > 0 && h('a.badge.halted', {href: toDistribute}, t('toDistribute', counted('nLots', undistributed))),
    requested > 0 && badge(t('toExercise', counted('nLots', requested))),
    killed && badge(t('killed'), 'bad'),
  );
}

const amounts = (rows, part, isSigned) =>
  rows.map(each =>
    h(
      'span.block',
      {class: isSigned && trend(each[part])},
      inCurrency(each.currency, each[part], isSigned ? signed : money),
    ),
  );

export function accountsPage() {
  const name = each => [
    h('strong', link(each.account, 'account', {account: each.account})),
    !session.agent && detail(each.agent),
  ];
  const list = stillTable(
    [
      [t('account'), name],
      [t('attention'), attention, 'prose whole'],
      [t('required'), each => amounts(each.standing, 'required'), 'number'],
      [t('collateral'), each => amounts(each.standing, 'collateral'), 'number'],
      [t('excess'), each => amounts(each.standing, 'excess', true), 'number'],
      [t('dayGain'), each => amounts(each.gain, 'amount', true), 'number'],
    ],
    each => each.account,
    {empty: t('noAccounts')},
  );
  const [more, net, quotas] = [h('p.muted'), h('div'), h('div')];
  const watch = watcher(
    overview => {
      list.draw(overview.accounts);
      show(
        more,
        overview.found > overview.accounts.length &&
          t('someAccounts', number(overview.accounts.length), number(overview.found)),
        !overview.all_valued && ` ${t('notAllValued')}`,
      );
      show(net, netTable(overview.net));
    },
    {boxes: [more, list]},
  );
  const find = h('input', {
    type: 'search',
    name: 'find',
    placeholder: t('findAccount'),
    'aria-label': t('findAccount'),
  });
  find.oninput = () => watch('overview', {find: find.value.trim()});
  watch('overview');
  watcher(answer => show(quotas, quotaBars(answer.quotas)))('quotas');
  const sheet = link(t('asReport'), 'reports', {report: 'obligations', date: 'all'});
  return [
    h('div.column', panel('overview', [t('page.accounts'), find], list, more), waitingPanel()),
    h(
      'div.column',
      panel('net', [t('netToSettle'), sheet], net),
      panel('quotas', t('quotas'), quotas),
      session.agent && controlsPanel(),
    ),
  ];
}

function netTable(rows) {
  const amount = each =>
    h(
      'strong',
      {class: trend(each.amount)},
      t(each.amount < 0 ? 'pays' : 'receives', `${each.currency} ${money(Math.abs(each.amount))}`),
    );
  return table(
    [
      [t('due'), each => day(each.date)],
      !session.agent && [t('agent'), each => each.agent],
      [t('net'), amount, 'number'],
    ],
    rows.filter(each => each.amount),
    {empty: t('nothingDue')},
  );
}

function quotaBars(meters) {
  if (!meters.length) return h('p.empty', t('noQuota'));
  return meters.map(({name, used, limit}) => {
    const share = limit === null ? 0 : limit ? used / limit : 1;
    return h(
      'div.quota',
      h('span', capital(say(name))),
      h('div.bar', {share, class: share >= 0.9 && 'full'}),
      h(
        'small.muted',
        limit === null ? money(used) : `${money(used)} / ${money(limit)} · ${number(100 * share, 1, 1)}%`,
      ),
    );
  });
}
