// The order ticket. Its button says exactly what will be sent.
import {command, newId} from '../api.js';
import {h, show} from '../dom.js';
import {decimal, money, number, price, t, typed} from '../language.js';
import {watcher} from '../live.js';
import {field, form, options, panel, tabs} from '../parts.js';
import {bandText} from './phase.js';

/** The ids of orders that were sent and never answered, by their terms. */
const unanswered = new Map();

export function ticketPanel(account) {
  const select = (name, values) => h('select', {name}, options(values.map(value => [value, t(`${name}.${value}`)])));
  const type = select('type', ['limit', 'market', 'stop', 'stop_limit']);
  const tif = select('tif', ['day', 'gtc', 'ioc', 'fok']);
  const lots = h('input', {name: 'lots', inputmode: 'numeric', pattern: '[0-9]+', value: '1', required: true});
  const [limit, stop] = ['price', 'stop_price'].map(name => h('input', {name, inputmode: 'decimal', required: true}));
  const stopField = field(t('stop_price'), stop);
  const postOnly = h('input', {type: 'checkbox', name: 'post_only'});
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
    postOnly.disabled = type.value !== 'limit' || ['ioc', 'fok'].includes(tif.value);
    const quote = detail?.quote.symbol === symbol ? detail.quote : null;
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
      at !== null && quote && h('span', `${t('amount')} `, h('strong', money(at * count * detail.units))),
      at !== null &&
        quote?.band &&
        (at < quote.band.low || at > quote.band.high) &&
        h('span.warn', t('outsideBand', bandText(quote.band))),
      quote?.call && h('span.muted', t('joinsCall')),
      !quote?.call &&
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
    const instructions = postOnly.checked && !postOnly.disabled ? 'post_only' : null;
    const order = {...terms, ...Object.fromEntries(prices), instructions};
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
      h('div.choices', h('label', postOnly, t('post_only'))),
    ),
    hint,
    button,
  );
  body.oninput = body.onchange = edited;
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
