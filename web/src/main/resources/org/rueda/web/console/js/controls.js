// What is in force: halts, suspensions, kill switches and limits. Each is set and lifted here.
import {may, session} from './api.js';
import {formButton} from './commands/form.js';
import {act, terms} from './commands/send.js';
import {h} from './dom.js';
import {t} from './language.js';
import {watcher} from './live.js';
import {button, buttons, detail, panel} from './parts.js';
import {stillTable} from './table.js';

const OPEN_TO_AGENTS = ['kill', 'extra_margin', 'agent_limit'];

const CAPS = ['amount', 'lots', 'order_value'];

/** The figures that can be changed in each kind of control. */
const FIGURES = {limit: CAPS, agent_limit: CAPS, credit: ['amount'], extra_margin: ['percent']};

const targetOf = ({agent, account, symbol, group}) =>
  Object.fromEntries(Object.entries({agent, account, symbol, group}).filter(([, value]) => value));
const isAllowed = action => may.operate || (may.send && OPEN_TO_AGENTS.includes(action));

/** The command that ends a control, and its values. */
function lifting(control) {
  const [{action}, target] = [control, targetOf(control)];
  return {
    halt: ['resume', target],
    suspend: [action, {...target, active: 'no'}],
    kill: [action, {...target, active: 'no'}],
    extra_margin: [action, {...target, percent: '0'}],
    limit: [action, {...target, clear: CAPS.join('|')}],
    agent_limit: [action, {...target, clear: CAPS.join('|')}],
  }[action];
}

function liftButton(control) {
  const [action, values] = lifting(control) ?? [];
  const name = [t('lift'), t(`inForce.${control.action}`), ...terms(control.action, targetOf(control))].join(' · ');
  const asks = action === 'resume' && !values.symbol;
  return (
    action &&
    isAllowed(action) &&
    button(t(action === 'resume' ? 'do.resume' : 'lift'), () => act(action, values, {name, asks}), 'lift')
  );
}

function changeButton(control) {
  const {action} = control;
  const settings = {fixed: targetOf(control), values: control, only: FIGURES[action], isChange: true};
  return (
    settings.only &&
    isAllowed(action) &&
    formButton(action, {...settings, label: t('changeIt'), about: t('figuresInForce')})
  );
}

export function controlsPanel() {
  const what = ({action, ...values}) => [
    h('strong.warn', t(`inForce.${action}`)),
    detail(terms(action, {...values, nth: null})),
  ];
  const list = stillTable(
    [
      [t('control'), what, 'prose'],
      ['', control => buttons(changeButton(control), liftButton(control)), 'number'],
    ],
    control => JSON.stringify([control.action, targetOf(control), control.nth]),
    {empty: t('nothingInForce')},
  );
  // An agent may have several grants of quota that are alike.
  watcher(({controls}) => list.draw(controls.map((each, i) => ({...each, nth: each.until && i}))))('controls');
  const own = [
    formButton('kill', {fixed: {agent: session.agent}, only: []}),
    formButton('agent_limit', {fixed: {agent: session.agent}, hidden: ['account']}),
  ];
  const operators = ['halt', 'suspend', 'kill', 'margin_call', 'limit', 'extra_quota'].map(action =>
    formButton(action),
  );
  // The buttons come first, so that they stay where they are as the list grows.
  return panel('controls', t('inForce'), may.send && buttons(may.operate ? operators : own), list);
}
