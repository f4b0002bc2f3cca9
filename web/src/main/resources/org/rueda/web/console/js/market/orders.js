// An account's working orders, and its latest order reports.
import {command} from '../api.js';
import {h, show} from '../dom.js';
import {clock, number, price, t} from '../language.js';
import {watcher} from '../live.js';
import {outcome, panel, table} from '../parts.js';
import {changeForm} from './change.js';

const what = order => [
  h('span', {class: order.side === 'buy' ? 'up' : 'down'}, t(`short.${order.side}`)),
  ` ${order.symbol}`,
];
const cost = order =>
  [order.price !== null && price(order.price), order.stop_price !== null && `stop ${price(order.stop_price)}`]
    .filter(Boolean)
    .join(', ') || t(`type.${order.type}`);
const progress = order => (order.filled ? `${number(order.filled)}/` : '') + number(order.lots);

/** A refusal's reason is the server's sentence, and an ended order's is a code. */
const reason = order => (order.status === 'cancelled' ? t(`end.${order.reason}`) : order.reason);

function status(order) {
  if (order.bust) {
    const {trade, new_price: newPrice} = order.bust;
    return h('span.warn', newPrice === null ? t('result.busted', trade) : t('repricedTo', trade, price(newPrice)));
  }
  if (order.reason === 'outside_band') return h('span.warn', reason(order));
  const state = order.status === 'working' && order.filled ? 'partly' : order.status;
  return h('span', {class: {refused: 'warn', cancelled: 'muted', replaced: 'muted'}[state]}, t(`status.${state}`));
}

export function ordersPanels(mayCancel, accountPicker) {
  const [working, changing, recent, line] = [h('div'), h('div'), h('div'), outcome()];
  let account;
  const send = (action, values) => line.run(() => command(action, values).then(() => null));
  const cancelAll =
    mayCancel && h('button.quiet', {hidden: true, onclick: () => send('cancel_all', {account})}, t('cancelAll'));
  const cancel = order =>
    mayCancel &&
    h(
      'button.quiet.cancel',
      {title: t('cancel'), 'aria-label': t('cancel'), onclick: () => send('cancel', {order: order.order})},
      '×',
    );
  const stopChanging = () => changing.replaceChildren();
  const change = order =>
    mayCancel &&
    h(
      'button.quiet.edit',
      {
        title: t('changeIt'),
        'aria-label': t('changeIt'),
        onclick: () => changing.replaceChildren(changeForm(order, stopChanging)),
      },
      '✎',
    );
  const terms = [
    [t('order'), what],
    [t('lots'), progress, 'number'],
    [t('price'), cost, 'number'],
  ];

  const watch = watcher(orders => {
    if (cancelAll) cancelAll.hidden = !orders.working.length;
    show(
      working,
      table([...terms, ['', order => [change(order), cancel(order)], 'number']], orders.working, {
        empty: t('noOrders'),
        row: order => ({'data-key': order.order, title: `#${order.order} ${order.id}`}),
      }),
      orders.truncated && h('p.muted', t('truncated')),
    );
    show(
      recent,
      table([...terms, ['', status, 'prose']], orders.recent, {
        row: order => ({title: `${clock(order.time)} #${order.order} ${order.id} ${reason(order)}`}),
      }),
    );
  });
  return {
    panels: [
      panel('working', [t('working'), cancelAll, accountPicker], working, changing, line),
      panel('recent', t('recent'), recent),
    ],
    open: name => {
      stopChanging();
      watch('orders', {account: (account = name)});
    },
  };
}
