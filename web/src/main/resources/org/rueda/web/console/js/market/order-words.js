// An order in words: its terms, and what became of it.
import {get} from '../api.js';
import {remarks} from '../commands/send.js';
import {counted, day, number, price, t} from '../language.js';
import {mixed} from '../outcome.js';

/** Such as "Buy 10 GFGC120.FE at 6.00, stop 5.90". */
export function orderText({side, lots, symbol, type, price: limit, stop_price: stop}) {
  const cost = (limit ?? null) === null ? type !== 'limit' && t('atMarket') : `${t('at')} ${price(Number(limit))}`;
  const trigger = (stop ?? null) === null ? '' : `, stop ${price(Number(stop))}`;
  return [t(side), number(Number(lots)), symbol, cost].filter(Boolean).join(' ') + trigger;
}

export const validity = order => (order.expire_date ? t('goodUntil', day(order.expire_date)) : t(`tif.${order.tif}`));

/** Being accepted says little of an order, which may have traded or been ended in the same instant. */
export async function fate(name, orderNumber, answer) {
  const order = await get('order', {order: orderNumber}).catch(() => null);
  const heading = `${name}. ${t('orderNumber', orderNumber)}: `;
  if (!order) return mixed(heading, t('fateUnknown'), remarks(answer));
  const traded = order.filled > 0 && t('tradedAt', counted('nLots', order.filled), price(order.average));
  const left = order.lots - order.filled;
  if (order.status === 'cancelled') {
    const ending = `${t('endedWith', number(left))} ${t(`end.${order.reason}`)}.`;
    return mixed(heading, traded || t('nothingTraded'), '; ', ending, remarks(answer));
  }
  const rest = left > 0 && t(order.stop_price === null ? 'restsInBook' : 'waitsForStop', number(left));
  return [heading, [traded, rest].filter(Boolean).join('; '), '.', remarks(answer)];
}
