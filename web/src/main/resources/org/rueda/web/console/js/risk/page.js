// Who would fail first: agents by what each stress leaves uncovered, then an agent's accounts, then their positions.
import {get} from '../api.js';
import {h, show} from '../dom.js';
import {capital, decimal, money, number, say, t} from '../language.js';
import {watcher} from '../live.js';
import {form, outcome} from '../outcome.js';
import {badge, button, buttons, detail, field, figure, link, options, panel, tinted} from '../parts.js';
import {table} from '../table.js';

const ROWS = 200;

const scenarioName = name => name.replace(' volatility ', ` · ${t('volatilityMove')} `);
const modelPrice = value => number(value, 3, 3);
const figures = [
  [t('loss'), row => money(row.loss), 'number'],
  [t('net_value'), row => money(row.net_value), 'number'],
  [t('collateral'), row => money(row.collateral), 'number'],
  [t('leftUncovered'), row => h('strong', {class: row.uncovered > 0 && 'down'}, money(row.uncovered)), 'number'],
];

/** One level of the stress. `load(values, heading)` returns its answer, unless a later one has been asked for. */
function level(id, title, columns) {
  const [of, list, lines] = [h('span.muted'), h('div'), outcome()];
  let turn = 0;
  const clear = () => {
    turn++;
    [of, list].forEach(box => show(box));
    element.hidden = true;
  };
  async function load(values, heading) {
    clear();
    const asked = turn;
    let answer;
    element.hidden = false;
    show(of, heading);
    await lines.run(async () => {
      answer = await get('stress', {...values, limit: ROWS});
    });
    if (!answer || asked !== turn) return null;
    show(
      list,
      table(columns, answer.rows, {empty: t('noPositions')}),
      answer.truncated && h('p.muted', t('truncated')),
    );
    if (heading) element.scrollIntoView({block: 'nearest'});
    return answer;
  }
  const element = panel(id, [title, of], list, lines);
  return Object.assign(element, {load, clear, hidden: true});
}

function fundFigures({fund, notes}) {
  return [
    fund &&
      h(
        'div.figures',
        figure(
          t('worstTwo'),
          money(fund.uncovered),
          'large',
          [scenarioName(fund.scenario), ...fund.agents].join(' · '),
        ),
        figure(
          t('report.fund'),
          money(fund.contributions),
          'large',
          badge(t(fund.covered ? 'fundCovers' : 'fundFallsShort'), fund.covered ? 'open' : 'bad'),
        ),
        figure(t('capital'), money(fund.capital), 'large'),
      ),
    notes.map(note => h('p.hint.warn', capital(say(note)))),
  ];
}

export function riskPage() {
  let stress = {};
  const open = (label, next, {scenario, agent, account}, by) => {
    const onclick = () => {
      positions.clear();
      next.load({...stress, by, scenario, agent, account}, `${account ?? agent} · ${scenarioName(scenario)}`);
    };
    return h('button.link', {onclick}, label);
  };
  const positions = level('stressed-positions', t('positions'), [
    [t('symbol'), row => h('strong', row.symbol)],
    [t('lots'), row => tinted(row.lots, number), 'number'],
    [t('price'), row => modelPrice(row.price), 'number'],
    [t('stressed_price'), row => modelPrice(row.stressed_price), 'number'],
    [t('loss'), row => h('strong', money(row.loss)), 'number'],
  ]);
  const accounts = level('stressed-accounts', t('page.accounts'), [
    [
      t('account'),
      row => [
        open(row.account, positions, row, 'position'),
        detail(link(t('page.account'), 'account', {account: row.account})),
      ],
    ],
    ...figures,
  ]);
  const agents = level('stressed-agents', t('agents'), [
    [t('agent'), row => [open(row.agent, accounts, row, 'account'), detail(scenarioName(row.scenario))]],
    ...figures,
  ]);

  const [moves, fund] = [h('div.moves'), h('div.column', {id: 'cover'})];
  const volatility = h('input', {name: 'volatility'});
  const dollar = h('input', {name: 'dollar_rate', inputmode: 'decimal', placeholder: t('asEntered')});
  const parts = [];
  let underlyings = [];
  const drawLists = () => parts.forEach(part => show(part.symbol, options([['', t('eachInTurn')], ...underlyings])));
  function addMove() {
    const part = {
      symbol: h('select', {name: `underlying${parts.length + 1}`}),
      percent: h('input', {name: `move${parts.length + 1}`, placeholder: '-25'}),
    };
    parts.push(part);
    moves.append(field(t('underlying'), part.symbol), field(t('movePct'), part.percent));
    drawLists();
  }
  watcher(reference => {
    underlyings = reference.underlyings.map(each => each.symbol);
    drawLists();
  })('reference');

  const percent = input => decimal(input.value.trim().replace(/^\+/, ''));
  const clear = () => {
    [agents, accounts, positions].forEach(each => each.clear());
    show(fund);
  };
  async function send() {
    if (parts.some(part => !part.symbol.value && part.percent.value.trim()))
      throw new Error(t('needsValue', t('underlying')));
    const move = parts.filter(part => part.symbol.value).map(part => `${part.symbol.value}=${percent(part.percent)}`);
    const asked = {
      move: move.join('|'),
      volatility: volatility.value.trim() && percent(volatility),
      dollar_rate: dollar.value.trim() && decimal(dollar.value),
    };
    clear();
    // Every level is of one moment, so that they add up.
    stress = {...asked, record: (await get('status')).records};
    const answer = await agents.load({...stress, by: 'agent'});
    if (answer) show(fund, fundFigures(answer));
  }

  addMove();
  const search = form(
    'form.inline',
    {send},
    moves,
    field(t('volatilityPct'), volatility),
    field(t('dollar_rate.price'), dollar),
    buttons(button(t('anotherMove'), addMove), h('button.primary', t('runStress'))),
  );
  search.oninput = clear;
  search.run(send);
  return [panel('stress', t('stressTest'), h('p.muted', t('stressNote')), search, fund), agents, accounts, positions];
}
