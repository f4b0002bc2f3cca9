// Undoing or repricing a trade, which is never done before the operator has seen which trade it is.
import {command, get} from './api.js';
import {h} from './dom.js';
import {clock, decimal, number, price, t} from './language.js';
import {done, field, form} from './parts.js';

export async function bustAskingFirst(action, values) {
  const trade = await get('trade', {trade: values.trade});
  const question = [
    values.price ? t('confirmReprice', trade.trade, price(Number(values.price))) : t('confirmBust', trade.trade),
    `${clock(trade.time)}  ${number(trade.lots)} ${trade.symbol} ${t('at')} ${price(trade.price)}`,
    t('parties', trade.buy_account, trade.sell_account),
    trade.leg && t('legsTogether'),
  ];
  if (!confirm(question.filter(Boolean).join('\n'))) throw new Error(t('notSent'));
  return command(action, values);
}

/** `form.open(number)` names the trade. */
export function bustForm() {
  const trade = h('input', {name: 'trade', inputmode: 'numeric', pattern: '[0-9]+', required: true});
  const newPrice = h('input', {name: 'price', inputmode: 'decimal'});

  async function send() {
    const values = {trade: trade.value, price: newPrice.value.trim() ? decimal(newPrice.value) : null};
    const answer = await bustAskingFirst('bust', values);
    [trade.value, newPrice.value] = ['', ''];
    return done(answer);
  }

  const fields = h('div.fields', field(t('trade'), trade), field(t('bust.price'), newPrice));
  const element = form('form.bust', send, fields, h('button.sell', t('do.bust')));
  return Object.assign(element, {
    open: wanted => {
      [element.hidden, trade.value, newPrice.value] = [false, wanted, ''];
      newPrice.focus();
    },
  });
}
