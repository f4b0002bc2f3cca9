import {get} from '../api.js';
import {h, show} from '../dom.js';
import {clock, day, number, say, t} from '../language.js';
import {form, outcome} from '../outcome.js';
import {button, buttons, detail, link, panel} from '../parts.js';
import {table} from '../table.js';
import {drawsPanel} from './draws.js';
import {pastPanel} from './past.js';

const TRACE_ROWS = 500;
const ALERT_ROWS = 200;

/** Listing all alerts or draws replays the whole journal, so that of a long one waits to be asked for. */
const LISTED_AT_ONCE_RECORDS = 2_000_000;

export function auditPage({order, record}) {
  const trace = tracePanel(wanted => past.goTo(wanted));
  const past = pastPanel(record, wanted => trace.open(`#${wanted}`));
  const [alerts, draws, damage] = [
    alertsPanel(trace.open, past.goTo),
    drawsPanel(),
    h('p.alert', {role: 'alert', hidden: true}),
  ];
  async function start() {
    const journal = await get('audit/journal');
    damage.hidden = !journal.damage;
    show(damage, t('damaged', journal.damage));
    if (order) trace.open(order);
    // One after the other, as a user's replays take turns.
    if (journal.records < LISTED_AT_ONCE_RECORDS) await alerts.load().then(draws.load);
  }
  start().catch(() => {});
  return [damage, past, alerts, h('div.halves', trace, draws)];
}

const linkButton = (label, onclick) => h('button.link', {onclick}, label);

function alertsPanel(trace, goTo) {
  const [list, lines] = [h('div'), outcome()];
  const date = h('input', {type: 'date', 'aria-label': t('date')});
  const each = (text, open) => (text ?? '').split(' ').map(one => one && linkButton(one, () => open(one)));
  const columns = [
    [t('alert'), row => [h('strong', t(`alerts.kind.${row.kind}`)), detail(`${day(row.time)} ${clock(row.time)}`)]],
    [t('account'), row => [row.account, detail(row.agent)]],
    [t('symbol'), row => row.symbol],
    [t('why'), row => say(row.why), 'sentence whole'],
    [t('trace_orders'), row => buttons(each(row.trace_orders, trace)), 'prose whole'],
    [t('trace_records'), row => buttons(each(row.trace_records, goTo)), 'prose whole'],
  ];
  const load = () =>
    lines.run(async () => {
      show(list);
      const {rows, truncated} = await get('reports/alerts', {date: date.value || 'all', limit: ALERT_ROWS});
      show(list, table(columns, rows, {empty: t('noAlerts')}), truncated && h('p.muted', t('truncated')));
    });
  const controls = buttons(
    date,
    button(t('showIt'), load),
    link(t('asReport'), 'reports', {report: 'alerts', date: 'all'}),
  );
  return Object.assign(panel('alerts', [t('report.alerts'), controls], h('p.muted', t('alertsNote')), list, lines), {
    load,
  });
}

function tracePanel(goTo) {
  const order = h('input', {name: 'order', required: true, placeholder: t('idOrNumber'), 'aria-label': t('order')});
  const steps = h('div');
  const columns = [
    [t('record'), row => [linkButton(row.record, () => goTo(row.record)), detail(clock(row.time))]],
    [
      t('step'),
      row => [h('strong', t(`trace.${row.step}`)), row.left !== null && detail(t('leftOver', number(row.left)))],
    ],
    [t('why'), row => say(row.why), 'prose'],
  ];
  async function send(wanted) {
    show(steps);
    const {rows, truncated} = await get('audit/trace', {order: wanted, limit: TRACE_ROWS});
    if (order.value.trim() === wanted) show(steps, table(columns, rows), truncated && h('p.muted', t('truncated')));
  }
  const search = form('form.inline', {read: () => order.value.trim(), send}, order, h('button', t('trace')));
  search.oninput = () => show(steps);
  const element = panel('trace', t('orderTrace'), search, steps);
  return Object.assign(element, {
    open: async wanted => {
      order.value = wanted;
      await search.run(() => send(wanted));
      element.scrollIntoView({block: 'nearest'});
    },
  });
}
