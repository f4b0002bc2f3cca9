import {chosen, session} from '../api.js';
import {h} from '../dom.js';
import {t} from '../language.js';
import {options} from '../parts.js';
import {chainPanel} from './chain.js';
import {ordersPanels} from './orders.js';
import {seriesPanel} from './series.js';
import {ticketPanel} from './ticket.js';

export function marketPage({accounts, maySend}) {
  const account = h(
    'select',
    {name: 'account', 'aria-label': t('account')},
    options(
      accounts.map(each => each.account),
      chosen.account,
    ),
  );
  const ticket = maySend && ticketPanel(account);
  const orders = ordersPanels(maySend, !ticket && account);
  const series = seriesPanel(
    (side, price) => ticket && ticket.fill(side, price),
    detail => ticket && ticket.describe(detail),
    maySend && session.role === 'operator',
  );
  const chain = chainPanel((symbol, side, price) => {
    chosen.symbol = symbol;
    series.open(symbol);
    if (ticket) ticket.open(symbol, side, price);
  });
  account.onchange = () => orders.open((chosen.account = account.value));
  orders.open(chosen.account);
  return [h('div.column', chain, series), h('div.column', ticket, orders.panels)];
}
