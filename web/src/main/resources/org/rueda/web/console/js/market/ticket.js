// The order ticket. Its button says exactly what will be sent.
import {command} from '../api.js';
import {h, show} from '../dom.js';
import {decimal, money, number, price, t, typed} from '../language.js';
import {watcher} from '../live.js';
import {field, form, options, panel, tabs} from '../parts.js';

const newId = () => `W${[...crypto.getRandomValues(new Uint32Array(2))].map(part => part.toString(36)).join('')}`;

/** The ids of orders that were sent and never answered, by their terms. */
const unanswered = new Map();

export function ticketPanel(account) {
  const select = (name, values) => h('select', {name}, options(values.map(value => [value, t(`${name}.${value}`)])));
  const type = select('type', ['limit', 'market', 'stop', 'stop_limit']);
  const tif = select('tif', ['day', 'gtc', 'ioc', 'fok']);
  const lots = h('input', {name: 'lots', inputmode: 'numeric', pattern: '[0-9]+', value: '1', required: true});
  const [limit, stop] = ['price', 'stop_price'].map(name => h('input', {name, inputmode: 'decimal', required: true}));
  const stopField = field(t('stop_price'), stop);
  const [title, sides, hint, button] = [h('strong'), h('div.sides'), h('p.hint'), h('button.primary')];
  let [symbol, side, detail, rule] = ['', 'buy'];

  const watchMinimum = watcher(answer => {
    rule = answer;
    draw();
  });

  function limitPrice() {
    try {
      return limit.disabled ? null : Number(decimal(limit.value));
    } catch {
      return null;
    }
  }

  function draw() {
    limit.disabled = !type.value.endsWith('limit');
    stop.disabled = stopField.hidden = !type.value.startsWith('stop');
    const [at, count] = [limitPrice(), Number(lots.value) || 0];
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
    show(button, `${t(side)} ${number(count)} ${symbol}`, at !== null && ` ${t('at')} ${price(at)}`);
    show(
      hint,
      at !== null &&
        detail?.quote.symbol === symbol &&
        h('span', `${t('amount')} `, h('strong', money(at * count * detail.units))),
      rule?.price === at &&
        rule.mode !== 'off' &&
        (count >= rule.lots
          ? h('span.muted', t('wouldMove'))
          : h('span.warn', t(rule.mode === 'restrict' ? 'wouldBeRefused' : 'wouldNotMove', number(rule.lots)))),
    );
  }

  function edited() {
    if (limitPrice() > 0) watchMinimum('minimum', {symbol, price: decimal(limit.value)});
    draw();
  }

  function fill(newSide, at) {
    side = newSide ?? side;
    if (at !== undefined) limit.value = typed(at);
    edited();
  }

  function open(newSymbol, newSide, at) {
    if (newSymbol !== symbol) [limit.value, stop.value, rule] = ['', ''];
    symbol = newSymbol;
    fill(newSide, at);
  }

  async function send() {
    const prices = [limit, stop].filter(each => !each.disabled).map(each => [each.name, decimal(each.value)]);
    const terms = {account: account.value, symbol, side, lots: lots.value, type: type.value, tif: tif.value};
    const order = {...terms, ...Object.fromEntries(prices)};
    // Until an order is known to be in or out, sending it again repeats its id, so that it can't be entered twice.
    const key = JSON.stringify(order);
    if (!unanswered.has(key)) unanswered.set(key, newId());
    const answer = await command('order', {id: unanswered.get(key), ...order}).catch(error => {
      if (error.isRefusal) unanswered.delete(key);
      throw error;
    });
    unanswered.delete(key);
    return t('accepted', answer.order);
  }

  const body = form(
    'form',
    send,
    sides,
    h(
      'div.fields',
      field(t('account'), account),
      field(t('type'), type),
      field(t('lots'), lots),
      field(t('price'), limit),
      field(t('tif'), tif),
      stopField,
    ),
    hint,
    button,
  );
  body.oninput = edited;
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
