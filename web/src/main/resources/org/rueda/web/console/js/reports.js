// Every report, on screen a page at a time, or whole as a spreadsheet.
import {download, get, routes, session} from './api.js';
import {h, show} from './dom.js';
import {choiceName, day, fieldName, language, money, number, price, say, t} from './language.js';
import {form} from './outcome.js';
import {accountPicker, button, buttons, field, link, options, panel} from './parts.js';
import {table} from './table.js';

const PREFIX = '/api/reports/';
const PAGE_ROWS = 100;
const SENTENCES = ['detail', 'reason', 'why', 'note', 'warning', 'quota'];
const PRICES = /price|^(close|open|high|low|official|previous_close)$/;
const AMOUNTS =
  /^(amount|premium|margin|required|collateral|excess|lacking|to_spare|limit|used|free|gain|cost|.*_fee)$/;
const NAMES = /(account|agent|id|symbol|login|group)$/;
const SERIALS = ['record', 'order', 'trade', 'alert'];

const toRecord = record => link(String(record), 'audit', {record});
const toOrder = order => link(order, 'audit', {order});
const linked = (text, to) => text.split(' ').map(each => [to(each), ' ']);

/** What the staff can follow into the journal. */
const LINKS = {
  record: toRecord,
  order: order => toOrder(`#${order}`),
  trace_records: text => linked(text, toRecord),
  trace_orders: text => linked(text, toOrder),
};

function cell(report, name, row) {
  const value = row[name];
  if (value === null) return null;
  if (!session.agent && LINKS[name]) return LINKS[name](value);
  if (typeof value === 'number') {
    const isMoney = AMOUNTS.test(name) && ['ARS', 'USD'].includes(row.asset ?? 'ARS');
    return SERIALS.includes(name) ? value : isMoney ? money(value) : PRICES.test(name) ? price(value) : number(value);
  }
  if (/^\d{4}-\d\d-\d\d( |$)/.test(value))
    return name === 'time' && value.startsWith(row.date) ? value.slice(11, 23) : day(value) + value.slice(10, 19);
  if (SENTENCES.includes(name)) return say(value);
  if (name === 'flags')
    return value
      .split(/[ |,]+/)
      .map(flag => choiceName('flag', flag))
      .join(', ');
  if (NAMES.test(name)) return value;
  return (
    [`${report}.${name}`, name, ...(name === 'fate' ? ['end'] : [])]
      .map(field => choiceName(field, value))
      .find(words => words !== value) ?? value
  );
}

function reportTable(report, rows) {
  const columns = Object.keys(rows[0] ?? {})
    .filter(name => rows.some(row => row[name] !== null && row[name] !== ''))
    .map(name => {
      const isText = SENTENCES.includes(name) || name.startsWith('trace_');
      const kind = isText ? 'sentence whole' : rows.some(row => typeof row[name] === 'number') && 'number';
      return [fieldName(report, name), row => cell(report, name, row), kind];
    });
  return table(columns, rows, {empty: t('noRowsYet'), cards: 'cards'});
}

export function reportsPage({report = 'trades', account = '', date = ''}) {
  const name = h('select', {name: 'report'});
  const span = h(
    'select',
    {name: 'span'},
    options(
      ['latest', 'one', 'all'].map(each => [each, t(`span.${each}`)]),
      date === 'all' ? 'all' : 'latest',
    ),
  );
  const oneDay = h('input', {name: 'date', type: 'date', required: true});
  const accounts = accountPicker(() => {}, {first: account, all: t('allAccounts')});
  const find = h('input', {name: 'find', type: 'search'});
  const [dayField, accountField] = [field(t('date'), oneDay), field(t('account'), accounts)];
  const [result, pager] = [h('div', {id: 'rows'}), h('div.buttons')];
  let [paths, turn] = [{}, 0];

  const selection = () => ({
    date: {one: oneDay.value, all: 'all'}[span.value],
    account: !accounts.disabled && accounts.value,
    find: find.value.trim(),
  });

  function edited() {
    const operation = paths[PREFIX + name.value]?.get;
    oneDay.disabled = dayField.hidden = span.value !== 'one';
    accounts.disabled = accountField.hidden = !operation?.parameters.some(each => each.name === 'account');
    turn++;
    [result, pager].forEach(box => show(box));
  }

  async function load(offset) {
    const [asked, wanted] = [++turn, name.value];
    const {rows, truncated} = await get(`reports/${wanted}`, {...selection(), offset, limit: PAGE_ROWS});
    if (asked !== turn) return;
    const step = (label, to) => button(t(label), () => search.run(() => load(to)), label);
    show(result, reportTable(wanted, rows));
    show(
      pager,
      rows.length > 0 && h('span.muted', t('rowsShown', number(offset + 1), number(offset + rows.length))),
      offset > 0 && step('previousPage', offset - PAGE_ROWS),
      truncated && step('nextPage', offset + PAGE_ROWS),
    );
  }

  function save(format) {
    const values = selection();
    const file = `${[name.value, values.account, values.date].filter(Boolean).join('-')}.${format}`;
    const saved = () =>
      download(`reports/${name.value}`, {...values, format, locale: language === 'es' && 'es-AR'}, file);
    if (search.reportValidity()) search.run(() => saved().then(() => t('saved', file)));
  }

  const search = form(
    'form.inline',
    {send: () => load(0)},
    field(t('report'), name),
    field(t('days'), span),
    dayField,
    accountField,
    field(t('findRows'), find),
    buttons(
      h('button.primary', t('showIt')),
      button('Excel', () => save('xlsx'), 'xlsx'),
      button('CSV', () => save('csv'), 'csv'),
    ),
  );
  search.oninput = edited;
  search.run(async () => {
    paths = await routes();
    const names = Object.keys(paths)
      .filter(path => path.startsWith(PREFIX) && paths[path].get['x-roles'].includes(session.role))
      .map(path => path.slice(PREFIX.length));
    const choices = names.map(each => [each, t(`report.${each}`)]).sort((a, b) => a[1].localeCompare(b[1], language));
    show(name, options(choices, report));
    edited();
    await load(0);
  });
  return [panel('reports', t('page.reports'), search, result, pager)];
}
