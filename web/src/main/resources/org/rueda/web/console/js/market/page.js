import {chosen, may} from '../api.js';
import {h} from '../dom.js';
import {accountPicker} from '../parts.js';
import {chainPanel} from './chain.js';
import {ordersPanels} from './orders.js';
import {seriesPanel} from './series.js';
import {ticketPanel} from './ticket.js';

export function marketPage() {
  const account = accountPicker(name => orders.open((chosen.account = name)));
  const ticket = may.send && ticketPanel(account);
  const orders = ordersPanels(!ticket && account);
  const series = seriesPanel(
    (side, price) => ticket && ticket.fill(side, price),
    detail => ticket && ticket.describe(detail),
  );
  const chain = chainPanel((symbol, side, price) => {
    chosen.symbol = symbol;
    if (ticket) ticket.open(symbol, side, price);
    series.open(symbol);
  });
  orders.open(chosen.account);
  return [h('div.column', chain, series), h('div.column', ticket, orders.panels)];
}
