import {chosen, may} from '../api.js';
import {creditLine} from '../clearing/credit.js';
import {h} from '../dom.js';
import {accountPicker} from '../parts.js';
import {chainPanel} from './chain.js';
import {ordersPanels} from './orders.js';
import {seriesPanel} from './series.js';
import {ticketPanel} from './ticket.js';

export function marketPage() {
  const account = accountPicker(openAccount);
  const credit = creditLine();
  const ticket = may.send && ticketPanel(account, credit);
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

  function openAccount(name) {
    chosen.account = name;
    orders.open(name);
    if (ticket) credit.open(name);
  }

  openAccount(chosen.account);
  return [h('div.column', chain, series), h('div.column', ticket, orders.panels)];
}
