// The negotiated halves and transfers that wait, each with what this user can do about it.
import {command, session} from '../api.js';
import {h, show} from '../dom.js';
import {number, price, signed, t, typed} from '../language.js';
import {watcher} from '../live.js';
import {done, outcome, panel, table} from '../parts.js';

const POSITIONS_SHOWN = 10;

const who = each => [each.agent, each.account].filter(Boolean).join(' ');

function lotsOf({positions}) {
  const cover = each => (each.cover ? ` ${t('withCover', number(each.cover))}` : '');
  const lines = positions
    .slice(0, POSITIONS_SHOWN)
    .map(each => `${signed(each.lots, number)} ${each.symbol}${cover(each)}`);
  return positions.length > POSITIONS_SHOWN ? [...lines, t('moreSeries', positions.length - POSITIONS_SHOWN)] : lines;
}

/** `requests` is the form that a half's mirror image is sent from, or false for a user who sends nothing. */
export function waitingPanel(requests) {
  const [list, line] = [h('div'), outcome()];
  const send = (action, values) => line.run(() => command(action, values).then(done));
  const button = (name, onclick) => requests && h('button.quiet', {class: name, onclick}, t(`do.${name}`));
  // An id is its sender's own, so nobody else can cancel by it.
  const cancel = each => each.user === session.user && button('cancel', () => send('cancel', {id: each.id}));

  const mirror = half =>
    (!session.agent || half.counterparty === session.agent) &&
    button('mirror', () => {
      requests.open('negotiate', {
        symbol: half.symbol,
        side: half.side === 'buy' ? 'sell' : 'buy',
        lots: half.lots,
        price: typed(half.price),
        counterparty: half.agent,
      });
      requests.querySelector('[name=account]').focus();
    });

  const accept = transfer =>
    transfer.to_agent &&
    button('accept', () => {
      if (confirm([t('confirmAccept', transfer.agent, transfer.to), ...lotsOf(transfer)].join('\n')))
        send('accept', {id: transfer.id, agent: transfer.to_agent});
    });

  const halfColumns = [
    [t('from'), who],
    [t('counterparty'), half => half.counterparty],
    [
      t('do.negotiate'),
      half => [
        h('span', {class: half.side === 'buy' ? 'up' : 'down'}, t(`side.${half.side}`)),
        ` ${number(half.lots)} ${half.symbol} ${t('at')} ${price(half.price)}`,
      ],
      'prose',
    ],
    ['', half => [mirror(half), cancel(half)], 'number'],
  ];
  const transferColumns = [
    [t('from'), who],
    [t('to'), transfer => transfer.to],
    [t('do.transfer'), transfer => lotsOf(transfer).map(text => h('span.block', text))],
    ['', transfer => [accept(transfer), cancel(transfer)], 'number'],
  ];
  const row = each => ({'data-key': JSON.stringify(each), title: [each.user, each.id].filter(Boolean).join(' ')});

  const element = panel('waiting', t('halvesAndTransfers'), list, line);
  element.hidden = true;
  watcher(({halves, transfers, truncated}) => {
    // Once shown it stays, with the outcome of the last thing done.
    element.hidden &&= !halves.length && !transfers.length;
    show(
      list,
      halves.length > 0 && table(halfColumns, halves, {row}),
      (transfers.length > 0 || !halves.length) && table(transferColumns, transfers, {row}),
      truncated && h('p.muted', t('truncated')),
    );
  })('waiting');
  return element;
}
