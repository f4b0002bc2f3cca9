// One account: where it stands, its positions, margin, collateral and cash, and what can be done about each.
import {chosen, may} from '../api.js';
import {formButton} from '../commands/form.js';
import {h, show} from '../dom.js';
import {choiceName, day, language, money, number, price, signed, t} from '../language.js';
import {watcher} from '../live.js';
import {
  accountPicker,
  address,
  buttons,
  detail,
  distinct,
  inCurrency,
  link,
  panel,
  sum,
  tabs,
  tinted,
  trend,
} from '../parts.js';
import {stillTable, table} from '../table.js';
import {creditPanel} from './credit.js';
import {payoffChart} from './payoff.js';
import {standing} from './standing.js';

export function accountPage({account = chosen.account}) {
  if (!account) return [panel('standing', t('account'), h('p.empty', t('noAccounts')))];
  chosen.account = account;
  const [summary, margin, payoff, families, due, drawn] = Array.from({length: 6}, () => h('div'));
  const [positions, collateral] = [positionTable(account), collateralTable(account)];
  let [latest, underlying] = [null, null];

  function drawPayoff(choice) {
    const held = latest.positions.filter(each => each.lots);
    const nameOf = each => (each.currency === 'ARS' ? each.underlying : `${each.underlying} ${each.currency}`);
    const names = distinct(held.map(nameOf));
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

  function draw(clearing) {
    latest = clearing;
    show(summary, standing(clearing));
    positions.draw(clearing.positions, {
      foot: {
        [t('value')]: totals(clearing.positions, 'value'),
        [t('dayGain')]: totals(clearing.positions, 'gain', signed),
      },
    });
    collateral.draw(clearing.collateral, {foot: {[t('worth')]: totals(clearing.collateral, 'worth')}});
    show(margin, marginTable(clearing.margin));
    show(due, dueTable(clearing.due));
    show(drawn, drawnTable(clearing.drawn));
    drawPayoff(underlying);
  }

  watcher(draw, {boxes: [summary, positions, collateral, margin, payoff, due, drawn]})('account', {account});
  const picker = accountPicker(name => (location.hash = address('account', {account: name})), {first: account});
  const links = h(
    'span.links',
    link(t('report.statement'), 'reports', {report: 'statement', account}),
    link(t('page.trades'), 'trades', {account}),
  );
  const request = action => formButton(action, {fixed: {account}, hidden: action === 'negotiate' ? [] : ['agent']});
  const requests = ['cover', 'block', 'negotiate', 'transfer', 'agent_limit', 'extra_margin', 'kill', 'close_out'];
  return [
    h(
      'div.column',
      panel('standing', [t('account'), picker, links], summary),
      panel('positions', t('positions'), positions),
      panel('margin', t('marginByStrategy'), margin),
      panel('payoff', [t('payoff'), families], payoff),
    ),
    h(
      'div.column',
      may.send &&
        panel(
          'requests',
          t('requests'),
          buttons([...requests, ...(may.operate ? ['margin_call', 'cash_trade'] : [])].map(request)),
        ),
      creditPanel(account),
      panel('collateral', [t('collateral'), may.operate && request('deposit')], collateral),
      panel('drawn', t('drawn'), drawn),
      panel('due', t('toSettle'), due),
    ),
  ];
}

function totals(rows, part, format = money) {
  return distinct(rows.map(each => each.currency)).map(currency => {
    const total = sum(rows, each => (each.currency === currency ? each[part] : 0));
    return h('span.block', inCurrency(currency, total, format));
  });
}

function positionTable(account) {
  function requests({symbol, lots, cover, covered, requested, exercisable, coverable, abandoned}) {
    const request = (action, most, isOffered = true) =>
      isOffered && most > 0 && formButton(action, {fixed: {account, symbol}, values: {lots: most}});
    return buttons(
      request('exercise', exercisable),
      request('withdraw_exercise', requested),
      request('abandon', lots - requested, abandoned !== null),
      request('cover', -lots - covered, coverable),
      request('release', cover, may.operate),
    );
  }
  const notes = ({lots, cover, covered, requested, blocked, exercisable, abandoned, strike}) => [
    covered > 0 && t('nCovered', number(covered)),
    cover > covered && t('spareCover', number(cover - covered)),
    requested > 0 && t('toExercise', number(requested)),
    abandoned > 0 && t('nAbandoned', number(abandoned)),
    blocked > 0 && t('nBlocked', number(blocked)),
    strike !== null && lots > requested + exercisable && t('notYetExercisable', number(lots - requested - exercisable)),
  ];
  return stillTable(
    [
      [t('symbol'), each => [h('strong', each.symbol), detail(day(each.expiry))]],
      [t('lots'), each => tinted(each.lots, number), 'number'],
      [t('price'), each => price(each.price), 'number'],
      [t('value'), each => inCurrency(each.currency, each.value), 'number'],
      [
        t('dayGain'),
        each => h('span', {class: trend(each.gain)}, inCurrency(each.currency, each.gain, signed)),
        'number',
      ],
      [t('coverAndExercise'), each => notes(each).map(note => note && h('span.block', note)), 'prose whole'],
      may.send && ['', requests, 'whole'],
    ],
    each => each.symbol,
    {empty: t('noPositions')},
  );
}

function collateralTable(account) {
  return stillTable(
    [
      [t('asset'), each => [choiceName('asset', each.asset), detail(number(each.amount))], 'prose'],
      [t('worth'), each => inCurrency(each.currency, each.worth), 'number'],
      may.send && ['', ({asset}) => formButton('withdraw', {label: t('takeOut'), fixed: {account, asset}}), 'number'],
    ],
    each => each.asset,
  );
}

function dueTable(rows) {
  return table(
    [
      [t('date'), each => day(each.date)],
      [t('asset'), each => choiceName('asset', each.asset)],
      [t('payOrReceive'), each => tinted(each.amount, ['ARS', 'USD'].includes(each.asset) ? money : number), 'number'],
    ],
    rows,
    {empty: t('nothingDue')},
  );
}

function drawnTable(rows) {
  return table(
    [
      [t('date'), each => day(each.date)],
      [t('symbol'), each => each.symbol],
      [
        t('lots'),
        ({lots}) =>
          h(
            'span',
            {class: lots < 0 && 'warn'},
            t(lots < 0 ? 'assignedLots' : 'exercisedLots', number(Math.abs(lots))),
          ),
        'number',
      ],
    ],
    rows,
    {empty: t('noneDrawn')},
  );
}

/** The server writes a point for decimals, and commas between terms. */
const formula = text => (language === 'es' ? text.replaceAll(',', ';').replaceAll('.', ',') : text);

function marginTable(charges) {
  const groups = charges.flatMap(charge => charge.groups.map(group => ({...group, currency: charge.currency})));
  const flags = charges.flatMap(charge => charge.flags.map(flag => `${charge.underlying}: ${t(`flag.${flag}`)}`));
  const isRounded = Math.abs(sum(groups, each => each.margin) - sum(charges, each => each.margin)) > 0.005;
  return [
    table(
      [
        [
          t('strategy'),
          each => [h('strong', t(`strategy.${each.strategy}`)), detail(each.strategy !== 'scenarios' && each.clause)],
        ],
        [t('legs'), each => each.legs.map(leg => h('span.block', tinted(leg.lots, number), ` ${leg.symbol}`)), 'whole'],
        [t('formula'), each => formula(each.formula), 'muted prose whole'],
        [t('apart'), each => money(each.apart), 'number muted'],
        [t('margin'), each => h('strong', inCurrency(each.currency, each.margin)), 'number'],
      ],
      groups,
      {empty: t('noMargin'), foot: {[t('margin')]: totals(charges, 'margin')}},
    ),
    isRounded && h('p.hint.muted', t('roundedUp')),
    flags.map(flag => h('p.hint.warn', flag)),
  ];
}
