// What agents have to pay, the default fund, and a default's steps from the missed payment to the waterfall.
import {may} from '../api.js';
import {formButton} from '../commands/form.js';
import {h, show} from '../dom.js';
import {choiceName, day, moment, money, t} from '../language.js';
import {watcher} from '../live.js';
import {badge, buttons, detail, figure, inCurrency, link, panel, tinted} from '../parts.js';
import {stillTable, table} from '../table.js';

const amounts = (part, kind) => agent =>
  agent.balances
    .filter(each => each[part])
    .map(each => h('span.block', {class: kind}, inCurrency(each.currency, each[part])));

function state({in_default: isInDefault, overdue}) {
  return isInDefault
    ? badge(t('inDefault'), 'bad')
    : overdue
      ? badge(t('isOverdue'), 'halted')
      : badge(t('upToDate'), 'open');
}

function steps({agent, in_default: isInDefault, balances}) {
  const owing = balances.find(each => each.overdue + each.due_today > 0);
  const values = owing && {
    currency: owing.currency.toLowerCase(),
    amount: Number((owing.overdue + owing.due_today).toFixed(2)),
  };
  const fixed = {agent};
  return buttons(
    owing && formButton('payment', {fixed, values}),
    formButton('fund', {fixed}),
    isInDefault
      ? [
          formButton('transfer_client', {accountsOf: agent}),
          formButton('close_out', {fixed, only: ['percent']}),
          formButton('settle_default', {fixed}),
          formButton('default', {fixed: {agent, active: 'no'}}),
        ]
      : formButton('default', {fixed}),
  );
}

export function paymentsTab() {
  const agents = stillTable(
    [
      [t('agent'), each => [h('strong', each.agent), ' ', state(each)]],
      [t('overdue'), amounts('overdue', 'down'), 'number'],
      [t('dueToday'), amounts('due_today'), 'number'],
      [t('contribution'), amounts('contribution'), 'number'],
      may.operate && ['', steps, 'whole'],
    ],
    each => each.agent,
  );
  const [note, fund, arrears, missed] = [h('p.muted'), h('div.figures'), h('div'), h('div')];
  const who = ({account, agent}) => [link(account, 'account', {account}), detail(agent)];
  watcher(defaults => {
    agents.draw(defaults.agents);
    show(note, defaults.tracks_payments ? t('paymentsOf', day(defaults.date)) : t('paymentsUntracked'));
    const inUse = defaults.fund.filter(each => each.currency === 'ARS' || each.contributions || each.capital);
    show(
      fund,
      inUse.map(each => [
        figure(`${t('contributions')} ${each.currency}`, money(each.contributions), 'large'),
        figure(t('capital'), money(each.capital), 'large'),
      ]),
    );
    const owed = [
      [t('account'), who],
      [t('asset'), each => choiceName('asset', each.asset)],
      [t('payOrReceive'), each => tinted(each.amount), 'number'],
    ];
    show(arrears, table(owed, defaults.arrears), defaults.truncated && h('p.muted', t('truncated')));
    const calls = [
      [t('account'), who],
      [t('due'), each => moment(each.due)],
      [t('lacking'), each => inCurrency(each.currency, each.amount), 'number'],
    ];
    show(missed, table(calls, defaults.missed_calls));
  })('defaults');
  const capital =
    may.operate && formButton('fund', {label: t('addCapital'), heading: t('addCapital'), hidden: ['agent']});
  const reports = h(
    'span.links',
    ['payments', 'waterfall'].map(report => link(t(`report.${report}`), 'reports', {report, date: 'all'})),
  );
  return [
    h(
      'div.column',
      panel('payments', [t('tab.payments'), reports], note, agents),
      panel('arrears', [t('report.arrears'), may.operate && formButton('adjustment')], arrears),
    ),
    h('div.column', panel('fund', [t('report.fund'), capital], fund), panel('missed', t('missedCalls'), missed)),
  ];
}
