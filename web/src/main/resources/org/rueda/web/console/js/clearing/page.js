// An account's positions, margin, collateral and cash, and the quotas in use.
import {chosen} from '../api.js';
import {commandPanel} from '../command-form.js';
import {h, show} from '../dom.js';
import {day, money, number, price, quotaName, signed, t} from '../language.js';
import {watcher} from '../live.js';
import {figure, options, panel, table, tabs, trend} from '../parts.js';
import {payoffChart} from './payoff.js';
import {waitingPanel} from './waiting.js';

const REQUESTS = [
  'exercise',
  'cover',
  'deposit',
  'withdraw',
  'distribute',
  'correct',
  'negotiate',
  'transfer',
  'block',
  'agent_limit',
  'extra_margin',
];

const tinted = (value, format) => h('span', {class: trend(value)}, signed(value, format));
const sum = (rows, part) => rows.reduce((total, row) => total + part(row), 0);

export function clearingPage({accounts, maySend}) {
  const [summary, positions, margin, payoff, families, collateral, due, quotas] = Array.from({length: 8}, () =>
    h('div'),
  );
  const requests = maySend && commandPanel(t('requests'), REQUESTS);
  let [latest, underlying, meters] = [null, null, []];

  function drawPayoff(choice) {
    const held = latest.positions.filter(each => each.lots);
    const nameOf = each => (each.currency === 'ARS' ? each.underlying : `${each.underlying} ${each.currency}`);
    const names = [...new Set(held.map(nameOf))];
    underlying = names.includes(choice) ? choice : names[0];
    show(
      families,
      tabs(
        names.map(name => [name, name]),
        underlying,
        drawPayoff,
      ),
    );
    show(
      payoff,
      payoffChart(
        held.filter(each => nameOf(each) === underlying),
        payoff.clientWidth || 400,
      ),
    );
  }

  const drawQuotas = () => show(quotas, quotaBars(meters.filter(each => each.agent === latest?.agent)));
  const watch = watcher(account => {
    latest = account;
    show(summary, standing(account));
    show(positions, positionTable(account, requests));
    show(margin, marginTable(account.margin));
    show(
      collateral,
      table(
        [
          [t('asset'), each => each.asset],
          [t('amount'), each => number(each.amount), 'number'],
          [t('worth'), each => money(each.worth), 'number'],
        ],
        account.collateral,
      ),
    );
    show(
      due,
      table(
        [
          [t('date'), each => day(each.date)],
          [t('asset'), each => each.asset],
          [
            t('payOrReceive'),
            each => tinted(each.amount, ['ARS', 'USD'].includes(each.asset) ? money : number),
            'number',
          ],
        ],
        account.due,
      ),
    );
    drawPayoff(underlying);
    drawQuotas();
  });
  watcher(answer => {
    meters = answer.quotas;
    drawQuotas();
  })('quotas');

  const picker = h(
    'select',
    {name: 'account', 'aria-label': t('account')},
    options(
      accounts.map(each => [each.account, `${each.account} · ${each.agent}`]),
      chosen.account,
    ),
  );
  picker.onchange = () => {
    watch('account', {account: (chosen.account = picker.value)});
    if (requests) requests.open(REQUESTS[0]);
  };
  watch('account', {account: chosen.account});
  return [
    h(
      'div.column',
      panel('standing', [t('account'), picker], summary),
      waitingPanel(requests),
      panel('positions', t('positions'), positions),
      panel('margin', t('marginByStrategy'), margin),
      panel('payoff', [t('payoff'), families], payoff),
    ),
    h(
      'div.column',
      requests,
      panel('collateral', t('collateral'), collateral),
      panel('due', t('due'), due),
      panel('quotas', t('quotas'), quotas),
    ),
  ];
}

function standing(account) {
  const inUse = each =>
    each.currency === 'ARS' ||
    each.required ||
    each.collateral ||
    account.positions.some(position => position.currency === each.currency);
  return [
    account.standing.filter(inUse).map(each => {
      const gain = sum(
        account.positions.filter(position => position.currency === each.currency),
        row => row.gain,
      );
      return h(
        'div.figures',
        figure(`${t('required')} ${each.currency}`, money(each.required), 'large'),
        figure(t('collateral'), money(each.collateral), 'large'),
        figure(t(each.excess < 0 ? 'lacking' : 'spare'), money(Math.abs(each.excess)), `large ${trend(each.excess)}`),
        figure(t('dayGain'), signed(gain), `large ${trend(gain)}`),
      );
    }),
    account.calls.map(call =>
      h('p.alert', t('called', `${call.currency} ${money(call.amount)}`, `${day(call.due)} ${call.due.slice(11, 16)}`)),
    ),
  ];
}

function positionTable({account, positions}, requests) {
  function request({symbol, kind, strike, lots, covered, requested}) {
    const [action, count] = lots > 0 ? ['exercise', lots - requested] : ['cover', kind === 'call' && -lots - covered];
    const onclick = () => {
      requests.open(action, {account, symbol, lots: count});
      requests.querySelector('[name=lots]').focus();
    };
    return requests && strike !== null && count > 0 && h('button.quiet', {onclick}, t(`do.${action}`));
  }
  return table(
    [
      [t('symbol'), each => h('strong', each.symbol)],
      [t('expiry'), each => day(each.expiry), 'muted wide'],
      [t('lots'), each => tinted(each.lots, number), 'number'],
      [t('covered'), each => (each.covered ? number(each.covered) : null), 'number wide'],
      [t('requested'), each => (each.requested ? number(each.requested) : null), 'number wide'],
      [t('price'), each => price(each.price), 'number'],
      [t('value'), each => money(each.value), 'number wide'],
      [t('dayGain'), each => tinted(each.gain), 'number'],
      ['', request, 'number'],
    ],
    positions,
    {empty: t('noPositions'), row: each => ({'data-key': each.symbol})},
  );
}

function marginTable(charges) {
  const groups = charges.flatMap(charge => charge.groups.map(group => ({...group, currency: charge.currency})));
  const flags = charges.flatMap(charge => charge.flags.map(flag => `${charge.underlying}: ${t(`flag.${flag}`)}`));
  return [
    table(
      [
        [t('strategy'), each => [h('strong', t(`strategy.${each.strategy}`)), h('small.block.muted', each.clause)]],
        [t('legs'), each => each.legs.map(leg => h('span.block', tinted(leg.lots, number), ` ${leg.symbol}`))],
        [t('formula'), each => each.formula, 'muted wide formula'],
        [t('apart'), each => money(each.apart), 'number muted wide'],
        [
          t('margin'),
          each => h('strong', each.currency === 'ARS' ? '' : `${each.currency} `, money(each.margin)),
          'number',
        ],
      ],
      groups,
      {empty: t('noMargin')},
    ),
    flags.map(flag => h('p.hint.warn', flag)),
  ];
}

function quotaBars(meters) {
  if (!meters.length) return h('p.empty', t('noQuota'));
  return meters.map(({name, used, limit}) => {
    const share = limit === null ? 0 : used / limit;
    return h(
      'div.quota',
      h('span', quotaName(name)),
      h('div.bar', {share, class: share >= 0.9 && 'full'}),
      h(
        'small.muted',
        limit === null ? money(used) : `${money(used)} / ${money(limit)} · ${number(100 * share, 1, 1)}%`,
      ),
    );
  });
}
