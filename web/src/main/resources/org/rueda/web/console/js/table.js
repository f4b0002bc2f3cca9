// Tables. On a phone one of many columns becomes a card for each row, so that nothing is left out.
import {h, show} from './dom.js';
import {t} from './language.js';

const NARROW_COLUMNS = 4;
const STILL_MILLIS = 4000;

/**
 * Each column is `[heading, cell(row), class]`, or false to leave it out. `foot` is a row of totals, by heading.
 * `cards` is the table's class on a phone: if `named`, the first column is each card's title.
 */
export function table(all, rows, {empty = t('none'), row = () => ({}), foot, cards = 'cards named'} = {}) {
  if (!rows.length) return h('p.empty', empty);
  const columns = all.filter(Boolean);
  const cells = content =>
    columns.map(([heading, cell, kind]) => h('td', {class: kind, 'data-label': heading}, content(cell, heading)));
  const headings = columns.map(([heading, , kind]) => h('th', {class: kind}, heading));
  const body = rows.map(each =>
    h(
      'tr',
      row(each),
      cells(cell => cell(each)),
    ),
  );
  const totals = foot && cells((_, heading) => (heading === columns[0][0] ? t('total') : foot[heading]));
  return h(
    'div.scroll',
    {tabindex: 0},
    h(
      'table',
      {class: columns.length > NARROW_COLUMNS && cards},
      h('thead', h('tr', headings)),
      h('tbody', body),
      foot && h('tfoot', h('tr', totals)),
    ),
  );
}

/**
 * A table whose rows have buttons. While the user is at it, they keep their places: one that goes stays behind,
 * struck out and dead, and a new one is added at the end. `draw(rows, more)` gives the rows, and more of the options.
 */
export function stillTable(columns, key, settings = {}) {
  const box = h('div.still');
  let [latest, shown, more, timer] = [null, [], {}, null];

  function draw() {
    if (!latest) return;
    const live = new Map(latest.map(each => [key(each), each]));
    const kept = new Map(timer ? shown.map(each => [key(each), each]) : []);
    shown = [...new Map([...kept, ...live]).values()];
    const row = each => {
      const isGone = !live.has(key(each));
      return {...settings.row?.(each), 'data-key': key(each), 'data-gone': isGone, inert: isGone};
    };
    show(box, table(more.columns ?? columns, shown, {...settings, ...more, row}));
  }

  function release() {
    timer = clearTimeout(timer);
    draw();
  }

  function hold() {
    clearTimeout(timer);
    timer = setTimeout(release, STILL_MILLIS);
  }

  box.onpointermove = box.onpointerdown = box.onkeyup = hold;
  box.onpointerleave = event => event.pointerType === 'mouse' && release();
  return Object.assign(box, {
    draw: (rows, options = {}) => {
      [latest, more] = [rows, options];
      draw();
    },
    empty: () => {
      [latest, shown] = [null, []];
      show(box);
    },
  });
}
