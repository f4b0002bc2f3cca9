// The order ticket. Its button says exactly what will be sent.
import {command, NEW_ID} from '../api.js';
import {h, show} from '../dom.js';
import {counted, decimal, money, price, t, typed, whole} from '../language.js';
import {watcher} from '../live.js';
import {form} from '../outcome.js';
import {field, options, panel, tabs} from '../parts.js';
import {fate, orderText} from './order-words.js';
import {bandText} from './phase.js';

/** Null while what is typed can't be read. */
function tryToRead(parse, input) {
  try {
    return input.disabled ? null : Number(parse(input.value));
  } catch {
    return null;
  }
}

/** Whether the order would move the official price, by the lots that it would meet at each price in the book. */
function minimumHint({mode, order, lots, price: at}, asked) {
  if (mode === 'off' || !order || lots === null) return null;
  if (order.refused) return h('span.warn', t('wouldBeRefused', counted('nLots', lots)));
  if (order.moves_to !== null) return h('span.muted', t('wouldMove', price(order.moves_to)));
  if (order.trades) return h('span.warn', t('wouldNotMove', counted('nLots', lots), price(at)));
  return h('span', {class: asked < lots ? 'warn' : 'muted'}, t('wouldRest', counted('nLots', lots), price(at)));
}

export function ticketPanel(account, credit) {
  const select = (name, values) => h('select', {name}, options(values.map(value => [value, t(`${name}.${value}`)])));
  const type = select('type', ['limit', 'market', 'stop', 'stop_limit']);
  const tif = select('tif', ['day', 'gtc', 'gtd', 'ioc', 'fok']);
  const lots = h('input', {name: 'lots', inputmode: 'numeric', value: '1', required: true});
  const [limit, stop] = ['price', 'stop_price'].map(name => h('input', {name, inputmode: 'decimal', required: true}));
  const display = h('input', {name: 'display', inputmode: 'numeric', placeholder: t('allLots')});
  const lastDay = h('input', {name: 'expire_date', type: 'date', required: true});
  const postOnly = h('input', {type: 'checkbox', name: 'post_only'});
  const [stopField, lastDayField] = [field(t('stop_price'), stop), field(t('expire_date'), lastDay)];
  const [title, sides, button] = [h('strong'), h('div.sides'), h('button.primary')];
  const [hint, minimum] = [h('div'), h('div')];
  let [symbol, side, detail] = ['', 'buy'];

  const watchMinimum = watcher(rule => show(minimum, minimumHint(rule, tryToRead(whole, lots))), {boxes: [minimum]});

  function draw() {
    const isImmediate = ['ioc', 'fok'].includes(tif.value);
    limit.disabled = !type.value.endsWith('limit');
    stop.disabled = stopField.hidden = !type.value.startsWith('stop');
    lastDay.disabled = lastDayField.hidden = tif.value !== 'gtd';
    display.disabled = limit.disabled || isImmediate;
    postOnly.disabled = type.value !== 'limit' || isImmediate;
    const quote = detail?.quote.symbol === symbol ? detail.quote : null;
    const [at, count] = [tryToRead(decimal, limit), tryToRead(whole, lots)];
    const isComplete = count > 0 && (at !== null || limit.disabled);
    show(title, symbol);
    show(
      sides,
      tabs(
        ['buy', 'sell'].map(each => [each, t(each)]),
        side,
        each => fill(each),
      ),
    );
    button.className = `primary ${side}`;
    const order = {side, symbol, lots: count, type: type.value, price: at, stop_price: tryToRead(decimal, stop)};
    show(button, isComplete ? orderText(order) : `${t(side)} ${symbol}`);
    const isOutside = at !== null && quote?.band && (at < quote.band.low || at > quote.band.high);
    show(
      hint,
      quote && isComplete && at !== null && h('p', `${t('amount')} `, h('strong', money(at * count * detail.units))),
      quote &&
        count < detail.min_lots &&
        detail.min_lots > 1 &&
        h('p.warn', t('atLeast', counted('nLots', detail.min_lots))),
      isOutside && h('p.warn', t('outsideBand', bandText(quote.band))),
      quote?.call && h('p.muted', t('joinsCall')),
    );
    const isTried = isComplete && quote?.trading && stop.disabled && (at === null || at > 0);
    watchMinimum(isTried ? 'minimum' : null, {symbol, side, lots: count, price: at});
  }

  /** A price comes from a quote, and makes it a limit order. */
  function fill(newSide, at) {
    side = newSide ?? side;
    if (at !== undefined) [type.value, limit.value] = ['limit', typed(at)];
    body.changed();
    draw();
  }

  function open(newSymbol, newSide, at) {
    if (newSymbol !== symbol) [limit.value, stop.value] = ['', ''];
    symbol = newSymbol;
    fill(newSide, at);
  }

  function read() {
    const parsers = new Map([
      [limit, decimal],
      [stop, decimal],
      [display, whole],
      [lastDay, String],
    ]);
    const more = [...parsers]
      .filter(([input]) => !input.disabled && input.value.trim())
      .map(([input, parse]) => [input.name, parse(input.value)]);
    const order = {account: account.value, symbol, side, lots: whole(lots.value), type: type.value, tif: tif.value};
    const instructions = postOnly.checked && !postOnly.disabled ? 'post_only' : null;
    return {id: NEW_ID, ...order, ...Object.fromEntries(more), instructions};
  }

  const name = order => `${order.account} · ${orderText(order)}`;
  const send = order => command('order', order).then(answer => fate(name(order), answer.order, answer));
  const body = form(
    'form',
    {read, name, send},
    sides,
    h(
      'div.fields',
      field(t('account'), account),
      field(t('type'), type),
      field(t('lots'), lots),
      field(t('price'), limit),
      field(t('tif'), tif),
      field(t('display'), display),
      stopField,
      lastDayField,
      h('div.checks', h('label', postOnly, t('post_only'))),
    ),
    h('div.hint', credit, hint, minimum),
    button,
  );
  body.oninput = body.onchange = draw;
  draw();
  return Object.assign(panel('ticket', [t('ticket'), title], body), {
    open,
    fill,
    describe: latest => {
      detail = latest;
      draw();
    },
  });
}
