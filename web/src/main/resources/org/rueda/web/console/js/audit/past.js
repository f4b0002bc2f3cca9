// The book and the positions at any point of the journal.
import {get} from '../api.js';
import {h, show} from '../dom.js';
import {clock, day, number, price, t, whole} from '../language.js';
import {watcher} from '../live.js';
import {form, outcome} from '../outcome.js';
import {badge, detail, distinct, field, figure, options, panel, sideName, tinted} from '../parts.js';
import {table} from '../table.js';

function marks({stop_price: stop, shown, lots}) {
  if (stop !== null) return badge(`Stop ${price(stop)}`, 'halted');
  return shown < lots && badge(t('iceberg', number(shown)), 'call');
}

function bookTable(rows, traceOrder) {
  const order = row => [h('button.link', {onclick: () => traceOrder(row.order)}, `#${row.order}`), detail(row.id)];
  return table(
    [
      [t('symbol'), row => row.symbol],
      [t('side'), row => sideName(row.side)],
      [
        t('price'),
        row => [row.price === null ? t('type.market') : price(row.price), h('span.block', marks(row))],
        'number',
      ],
      [t('lots'), row => number(row.lots), 'number'],
      [t('account'), row => row.account],
      [t('order'), order],
    ],
    rows,
    {empty: t('emptyBook')},
  );
}

function positionTable(rows) {
  return table(
    [
      [t('account'), row => row.account],
      [t('symbol'), row => row.symbol],
      [t('lots'), row => tinted(row.lots, number), 'number'],
      [t('covered'), row => number(row.covered), 'number'],
    ],
    rows,
    {empty: t('noPositions')},
  );
}

/** A time alone is of the day that is shown. */
function readPoint(text, shown) {
  const [, date, hour, rest, seconds] =
    /^(?:(\d{4}-\d\d-\d\d)[ T]+)?(\d{1,2})(:\d\d)(:\d\d(?:\.\d+)?)?$/.exec(text.trim()) ?? [];
  if (hour) return {time: `${date ?? shown.time.slice(0, 10)} ${hour.padStart(2, '0')}${rest}${seconds ?? ':00'}`};
  if (!/^[\d.,]+$/.test(text.trim())) throw new Error(t('notAPoint', text));
  return {record: whole(text)};
}

export function pastPanel(firstRecord, traceOrder) {
  const slider = h('input', {type: 'range', min: 1, max: 1, 'aria-label': t('record')});
  const symbol = h('select', {name: 'symbol'}, options([['', t('allSeries')]]));
  const point = h('input', {name: 'point', required: true, placeholder: t('pointExample')});
  const [moment, book, positions] = [h('div.figures'), h('div', {id: 'past-book'}), h('div', {id: 'past-positions'})];
  const lines = outcome();
  let [isLoading, wanted, shown] = [false, null, null];

  /** One call at a time, and then the newest point that was asked for. */
  async function load(next) {
    wanted = next;
    if (isLoading) return;
    isLoading = true;
    while (wanted) {
      const asked = {...wanted, symbol: symbol.value};
      wanted = null;
      if (!(await lines.run(async () => draw(await get('audit/state', asked)))))
        [moment, book, positions].forEach(box => show(box));
    }
    isLoading = false;
  }

  function draw(past) {
    shown = past;
    slider.max = Math.max(slider.max, past.record);
    if (!wanted && !slider.matches(':active')) slider.value = past.record;
    show(symbol, options([['', t('allSeries')], ...distinct([...past.symbols, symbol.value]).filter(Boolean)]));
    show(
      moment,
      figure(t('record'), `${number(past.record)} / ${number(Number(slider.max))}`),
      figure(t('time'), `${day(past.time)} ${clock(past.time)}`),
      figure(t('lastCommand'), h('code', past.command)),
    );
    show(book, h('h3', t('book')), bookTable(past.book, traceOrder));
    show(positions, h('h3', t('positions')), positionTable(past.positions));
    return past.truncated ? t('pickASeries') : null;
  }

  slider.oninput = () => load({record: slider.value});
  // One record further is mostly the same command, so the arrow keys step by commands.
  const [back, forward] = [() => Math.max(1, shown.command_record - 1), () => shown.record + 1];
  slider.onkeydown = event => {
    const target = {ArrowLeft: back, ArrowRight: forward}[event.key];
    if (!target || !shown) return;
    event.preventDefault();
    load({record: target()});
  };
  symbol.onchange = () => load({record: shown?.record});
  watcher(({records}) => (slider.max = Math.max(slider.max, records)))('status');
  load({record: firstRecord});

  const step = (label, name, target) =>
    h('button.repeats', {class: name, 'aria-label': t(name), onclick: () => shown && load({record: target()})}, label);
  const search = form(
    'form.inline',
    {send: () => load(readPoint(point.value, shown))},
    field(t('symbol'), symbol),
    field(t('timeOrRecord'), point),
    h('button', t('go')),
  );
  const steps = h(
    'div.slider',
    step('‹', 'previous', back),
    slider,
    step('›', 'next', forward),
    step('»', 'latest', () => null),
  );
  const element = panel('past', t('journal'), search, steps, moment, h('div.halves', book, positions), lines);
  return Object.assign(element, {
    goTo: record => {
      load({record});
      element.scrollIntoView({block: 'nearest'});
    },
  });
}
