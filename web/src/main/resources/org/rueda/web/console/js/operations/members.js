// Agents and their accounts.
import {may} from '../api.js';
import {formButton} from '../commands/form.js';
import {h, show} from '../dom.js';
import {money, number, t} from '../language.js';
import {watcher} from '../live.js';
import {buttons, detail, link, panel} from '../parts.js';
import {stillTable} from '../table.js';

const ACCOUNTS_SHOWN = 200;

const change = (action, values, only) =>
  formButton(action, {
    label: t('changeIt'),
    heading: t(`change.${action}`),
    fixed: {[action]: values[action]},
    values,
    only,
    isChange: true,
  });
const create = (action, label, required) =>
  may.operate && formButton(action, {label: t(label), heading: t(label), about: t('blankIsUsual'), required});

export function membersTab() {
  const forAgent = each => action =>
    formButton(action, {
      fixed: {agent: each.agent},
      hidden: ['account', 'group', 'symbol'],
      values: action === 'credit' ? {amount: each.credit_line} : {},
    });
  const agents = stillTable(
    [
      [t('agent'), each => h('strong', each.agent)],
      [t('segment'), each => each.segment],
      [t('shares'), each => number(each.shares), 'number'],
      [
        t('line'),
        each => [money(each.credit_line), detail(each.credit_given > 0 && t('lineGiven', money(each.credit_given)))],
        'number',
      ],
      [t('page.accounts'), each => number(each.accounts), 'number'],
      may.operate && [
        '',
        each => buttons(change('agent', each, ['shares', 'segment']), ['credit', 'limit', 'kill'].map(forAgent(each))),
        'whole',
      ],
    ],
    each => each.agent,
  );
  watcher(reference => agents.draw(reference.agents))('reference');

  const accounts = stillTable(
    [
      [t('account'), ({account, agent}) => [link(account, 'account', {account}), detail(agent)], 'prose'],
      [t('group'), each => each.group, 'prose'],
      may.operate && ['', each => change('account', each, ['group']), 'number'],
    ],
    each => each.account,
    {empty: t('noAccounts')},
  );
  const more = h('p.muted');
  const find = h('input', {
    type: 'search',
    name: 'find',
    placeholder: t('findAccount'),
    'aria-label': t('findAccount'),
    oninput: draw,
  });
  let all = [];
  function draw() {
    const text = find.value.trim().toLowerCase();
    const found = all.filter(
      each => each.client && `${each.account} ${each.agent} ${each.group ?? ''}`.toLowerCase().includes(text),
    );
    accounts.draw(found.slice(0, ACCOUNTS_SHOWN));
    show(more, found.length > ACCOUNTS_SHOWN && t('someAccounts', number(ACCOUNTS_SHOWN), number(found.length)));
  }
  watcher(answer => {
    all = answer.accounts;
    draw();
  })('accounts');
  return [
    h('div.column', panel('agents', [t('agents'), create('agent', 'newAgent')], agents)),
    h(
      'div.column',
      panel('members', [t('page.accounts'), create('account', 'newAccount', ['agent'])], find, accounts, more),
    ),
  ];
}
