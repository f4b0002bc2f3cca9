// The pieces that every page is made of.
import {h, show} from './dom.js';
import {explain, t} from './language.js';

export function panel(id, title, ...content) {
  return h(
    'section.panel',
    {id},
    h(
      'header',
      [title].flat().map((part, i) => (i ? part : h('h2', part))),
    ),
    content,
  );
}

/** Each column is `[heading, cell(row), class]`. */
export function table(columns, rows, {empty = t('none'), row = () => ({})} = {}) {
  if (!rows.length) return h('p.empty', empty);
  return h(
    'div.scroll',
    h(
      'table',
      h(
        'thead',
        h(
          'tr',
          columns.map(([heading, , kind]) => h('th', {class: kind}, heading)),
        ),
      ),
      h(
        'tbody',
        rows.map(each =>
          h(
            'tr',
            row(each),
            columns.map(([, cell, kind]) => h('td', {class: kind}, cell(each))),
          ),
        ),
      ),
    ),
  );
}

export function figure(label, value, kind) {
  return h('div.figure', h('span', label), h('strong', {class: kind}, value));
}

export function field(label, control) {
  return h('label.field', h('span', label), control);
}

/** Each option is a value, or `[value, label]`. */
export function options(list, chosen) {
  return list
    .map(each => [each].flat())
    .map(([value, label = value]) => h('option', {value, selected: value === chosen, 'data-key': value}, label));
}

export function tabs(list, chosen, choose) {
  return h(
    'div.tabs',
    list.map(([value, label]) =>
      h('button', {type: 'button', 'aria-pressed': String(value === chosen), onclick: () => choose(value)}, label),
    ),
  );
}

export function trend(value) {
  return value > 0 ? 'up' : value < 0 ? 'down' : '';
}

/** What an answer warns of, for an outcome's line. */
export function warnings(answer) {
  return answer.warnings.map(warning => h('span.warning', explain(warning)));
}

export const done = answer => [
  answer.result && `${t(`result.${answer.result}`, answer.trades?.join(', '))} `,
  t('done', answer.record),
  warnings(answer),
];

/** A line that tells how the last thing tried went. `run(work)` shows what the work returns, or what it throws. */
export function outcome() {
  const line = h('p.outcome', {role: 'status'});
  let latest;
  line.run = async work => {
    const attempt = (latest = {});
    line.className = 'outcome';
    show(line, '…');
    const [kind, text] = await Promise.resolve()
      .then(work)
      .then(
        result => ['good', result],
        error => ['bad', explain(error)],
      );
    if (attempt !== latest) return;
    line.classList.add(kind);
    show(line, text);
  };
  return line;
}

/** A form that can't be sent again while it is on its way, and that tells its outcome. */
export function form(selector, work, ...content) {
  const line = outcome();
  let isSending = false;
  const onsubmit = async event => {
    event.preventDefault();
    if (isSending) return;
    isSending = true;
    await line.run(work);
    isSending = false;
  };
  return h(selector, {onsubmit, autocomplete: 'off'}, content, line);
}
