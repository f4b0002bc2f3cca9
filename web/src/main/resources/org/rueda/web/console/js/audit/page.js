import {download, get} from '../api.js';
import {h, show} from '../dom.js';
import {language, number, t} from '../language.js';
import {form, options, panel, table} from '../parts.js';
import {drawsPanel} from './draws.js';
import {pastPanel} from './past.js';

const REPORT_ROWS = 500;
const FILES = [
  ['csv', 'CSV'],
  ['xlsx', 'Excel'],
];

export function auditPage({records}) {
  const trace = tracePanel(record => past.goTo(record));
  const past = pastPanel(order => trace.open(`#${order}`));
  return [past, h('div.halves', trace, drawsPanel(records)), reportsPanel()];
}

function tracePanel(goTo) {
  const order = h('input', {name: 'order', required: true, placeholder: t('idOrNumber'), 'aria-label': t('order')});
  const steps = h('div');
  const search = form(
    'form.inline',
    async () => {
      show(steps);
      const {rows} = await get('audit/trace', {order: order.value.trim(), limit: REPORT_ROWS});
      show(
        steps,
        table(
          [
            [t('record'), row => h('button.link', {onclick: () => goTo(row.record)}, number(row.record))],
            [t('time'), row => row.time.slice(5, 19), 'muted wide'],
            [t('step'), row => h('strong', t(`trace.${row.step}`))],
            [t('left'), row => number(row.left), 'number wide'],
            [t('why'), row => row.why, 'prose'],
          ],
          rows,
        ),
      );
    },
    order,
    h('button', t('trace')),
  );
  return Object.assign(panel('trace', t('orderTrace'), search, steps), {
    open: wanted => {
      order.value = wanted;
      search.requestSubmit();
    },
  });
}

function reportsPanel() {
  const name = h('select', {name: 'report', 'aria-label': t('reports')});
  const date = h('input', {type: 'date', 'aria-label': t('date')});
  const format = h('select', {name: 'format', 'aria-label': t('format')}, options([['', t('onScreen')], ...FILES]));
  const result = h('div');
  const save = () =>
    download(
      `reports/${name.value}`,
      {date: date.value, format: format.value, locale: language === 'es' && 'es-AR'},
      `${name.value}${date.value && '-'}${date.value}.${format.value}`,
    );
  get('openapi.json').then(({paths}) =>
    show(
      name,
      options(
        Object.keys(paths)
          .filter(path => path.startsWith('/api/reports/'))
          .map(path => path.split('/').pop()),
      ),
    ),
  );
  return panel(
    'reports',
    t('reports'),
    form(
      'form.inline',
      async () => {
        if (format.value) return save();
        show(result);
        const {rows, truncated} = await get(`reports/${name.value}`, {date: date.value, limit: REPORT_ROWS});
        const columns = Object.keys(rows[0] ?? {}).map(column =>
          rows.some(row => typeof row[column] === 'number')
            ? [column, row => number(row[column]), 'number']
            : [column, row => row[column]],
        );
        show(result, table(columns, rows));
        return truncated ? t('truncated') : null;
      },
      name,
      date,
      format,
      h('button', t('showIt')),
    ),
    result,
  );
}
