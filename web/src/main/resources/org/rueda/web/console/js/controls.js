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

const given = values => Object.fromEntries(Object.entries(values).filter(([, value]) => value));

/** The command that ends a control, and its values. */
function lifting({action, agent, account, symbol, group}) {
  const target = given({agent, account, symbol, group});
  return {
    halt: ['resume', target],
    suspend: [action, {...target, active: 'no'}],
    kill: [action, {...target, active: 'no'}],
    extra_margin: [action, {...target, percent: '0'}],
    limit: [action, target],
    agent_limit: [action, target],
  }[action];
}

function liftButton(control) {
  const [action, values] = lifting(control) ?? [];
  const name = [t('lift'), t(`inForce.${control.action}`), ...terms(control.action, values ?? {})].join(' · ');
  const isAllowed = may.operate || (may.send && OPEN_TO_AGENTS.includes(action));
  const asks = action === 'resume' && !values.symbol;
  return (
    action &&
    isAllowed &&
    button(t(action === 'resume' ? 'do.resume' : 'lift'), () => act(action, values, {name, asks}), 'lift')
  );
}

export function controlsPanel() {
  const what = ({action, ...values}) => [h('strong.warn', t(`inForce.${action}`)), detail(terms(action, values))];
  const list = stillTable(
    [
      [t('control'), what, 'prose'],
      ['', liftButton, 'number'],
    ],
    control =>
      [control.action, control.agent, control.account, control.symbol, control.group].filter(Boolean).join(' '),
    {empty: t('nothingInForce')},
  );
  watcher(({controls}) => list.draw(controls))('controls');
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
