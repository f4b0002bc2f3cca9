// An account's working orders, and its latest order reports.
import {may} from '../api.js';
import {formButton} from '../commands/form.js';
import {act} from '../commands/send.js';
import {h, show} from '../dom.js';
import {capital, clock, counted, number, price, say, t} from '../language.js';
import {watcher} from '../live.js';
import {notice} from '../outcome.js';
import {button, buttons, detail, distinct, panel} from '../parts.js';
import {stillTable, table} from '../table.js';
import {fate, orderText, validity} from './order-words.js';

const terms = order => h('span', {class: order.side === 'buy' ? 'up' : 'down'}, orderText(order));

function working(order) {
  return [
    terms(order),
    detail(
      `#${order.order}`,
      order.filled > 0 && t('filledAt', number(order.filled), number(order.lots), price(order.average)),
      order.type === 'quote' ? t('type.quote') : validity(order),
      order.triggered_at !== null && t('triggeredAt', price(order.triggered_at)),
      order.display !== null && t('showing', number(order.display)),
    ),
  ];
}

function news(order) {
  if (order.bust) {
    const {trade, new_price: newPrice} = order.bust;
    return h('span.warn', newPrice === null ? t('result.busted', trade) : t('repricedTo', trade, price(newPrice)));
  }
  if (order.last_lots) {
    const left = order.lots - order.filled;
    const fill = t(`filled.${order.side}`, counted('nLots', order.last_lots), price(order.last_price));
    return h('strong', fill, left > 0 && `, ${t('leftOver', number(left))}`);
  }
  if (order.status === 'refused') return h('span.bad', `${t('refused')} ${capital(say(order.reason))}`);
  if (order.status !== 'cancelled') return t(`status.${order.status}`);
  return h(
    'span',
    {class: !['cancelled', 'mass_cancelled'].includes(order.reason) && 'warn'},
    t(`end.${order.reason}`),
  );
}

function changeButton(order, account) {
  const prices = ['price', 'stop_price'].filter(name => order[name] !== null);
  const name = `${t('do.replace')} · ${account}`;
  return formButton('replace', {
    label: t('changeIt'),
    about: `${orderText(order)} · ${account}. ${t('placeInQueue')}`,
    fixed: {order: order.order},
    values: order,
    isChange: true,
    only: ['lots', ...prices, 'display', 'tif', 'expire_date'],
    required: ['lots', 'tif', ...prices],
    lists: {tif: distinct(['day', 'gtc', 'gtd', order.tif]).map(each => [each, t(`tif.${each}`)])},
    blanks: {display: '0', expire_date: null},
    tell: (answer, changes) => fate(`${name} · ${orderText({...order, ...changes})}`, order.order, answer),
  });
}

export function ordersPanels(accountPicker) {
  let account;
  const cancel = order =>
    act('cancel', {order: order.order}, {name: `${t('do.cancel')} #${order.order} · ${account} · ${orderText(order)}`});
  const controls = order =>
    buttons(
      order.type !== 'quote' && changeButton(order, account),
      button(t('cancel'), () => cancel(order), 'cancel'),
    );
  const list = stillTable([[t('order'), working, 'prose'], may.send && ['', controls]], order => order.order, {
    empty: t('noOrders'),
  });
  const [recent, more, count] = [h('div'), h('div'), h('span.muted')];
  const cancelAll = may.send && button(t('cancelAll'), () => act('cancel_all', {account}), 'cancel_all');
  const columns = [
    [t('time'), order => [clock(order.time), detail(order.order > 0 && `#${order.order}`)], 'muted'],
    [t('order'), order => [terms(order), h('small.block', news(order))], 'prose'],
  ];

  const watch = watcher(
    orders => {
      list.draw(orders.working);
      show(count, orders.working.length > 0 && ` ${number(orders.working.length)}${orders.truncated ? '+' : ''}`);
      if (cancelAll) cancelAll.disabled = !orders.working.length;
      show(more, orders.truncated && h('p.muted', t('truncated')));
      show(recent, table(columns, orders.recent));
    },
    {boxes: [recent, list, more, count]},
  );
  return {
    panels: [
      panel('working', [h('span', t('working'), count), cancelAll, accountPicker], list, more),
      panel('recent', t('recent'), recent),
    ],
    open: name => {
      notice.clear();
      watch(name && 'orders', {account: (account = name)});
    },
  };
}
