// The book and the positions at any point of the journal.
import {chosen, get} from '../api.js';
import {h, show} from '../dom.js';
import {clock, day, number, price, signed, t} from '../language.js';
import {watcher} from '../live.js';
import {figure, options, outcome, panel, table, trend} from '../parts.js';

export function pastPanel(traceOrder) {
  const slider = h('input', {type: 'range', min: 1, max: 1, 'aria-label': t('record'), oninput: load});
  const symbol = h('select', {
    name: 'symbol',
    'aria-label': t('symbol'),
    onchange: () => {
      chosen.symbol = symbol.value;
      load();
    },
  });
  const [moment, book, positions, line] = [
    h('div.figures'),
    h('div', {id: 'past-book'}),
    h('div', {id: 'past-positions'}),
    outcome(),
  ];
  let [isLoading, isStale, shown] = [false, false, null];

  /** One call at a time, and then the newest position of the slider. */
  async function load() {
    isStale = true;
    if (isLoading) return;
    isLoading = true;
    while (isStale) {
      isStale = false;
      await line.run(async () => draw(await get('audit/state', {record: slider.value, symbol: chosen.symbol})));
    }
    isLoading = false;
  }

  function goTo(record) {
    slider.max = Math.max(slider.max, record);
    slider.value = record;
    load();
  }

  function draw(past) {
    shown = past;
    const symbols = [...new Set([...past.symbols, chosen.symbol])].filter(Boolean);
    show(symbol, options([['', t('allSeries')], ...symbols], chosen.symbol));
    show(
      moment,
      figure(t('record'), `${number(past.record)} / ${number(Number(slider.max))}`),
      figure(t('time'), `${day(past.time)} ${clock(past.time)}`),
      figure(t('lastCommand'), h('code', past.command)),
    );
    show(
      book,
      h('h3', t('book')),
      table(
        [
          [t('symbol'), row => row.symbol, 'wide'],
          [t('side'), row => h('span', {class: row.side === 'buy' ? 'up' : 'down'}, t(`side.${row.side}`))],
          [t('price'), row => price(row.price), 'number'],
          [t('lots'), row => number(row.lots), 'number'],
          [t('account'), row => row.account],
          [t('order'), row => h('button.link', {title: t('trace'), onclick: () => traceOrder(row.order)}, row.id)],
        ],
        past.book,
        {empty: t('emptyBook')},
      ),
    );
    show(
      positions,
      h('h3', t('positions')),
      table(
        [
          [t('account'), row => row.account],
          [t('symbol'), row => row.symbol],
          [t('lots'), row => h('span', {class: trend(row.lots)}, signed(row.lots, number)), 'number'],
          [t('covered'), row => number(row.covered), 'number'],
        ],
        past.positions,
        {empty: t('noPositions')},
      ),
    );
    return past.truncated ? t('truncated') : null;
  }

  watcher(({records}) => {
    const isFirst = slider.max === '1';
    slider.max = records;
    if (isFirst) goTo(records);
  })('status');
  const step = (label, title, target) =>
    h('button', {title, 'aria-label': title, onclick: () => shown && goTo(target())}, label);
  return Object.assign(
    panel(
      'past',
      [t('journal'), symbol],
      h(
        'div.slider',
        step('‹', t('previous'), () => Math.max(1, shown.command_record - 1)),
        slider,
        step('›', t('next'), () => Math.min(slider.max, shown.record + 1)),
        step('»', t('latest'), () => slider.max),
      ),
      moment,
      h('div.halves', book, positions),
      line,
    ),
    {goTo},
  );
}
