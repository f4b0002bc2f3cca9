// An account's credit, where the market checks it before each order.
import {may} from '../api.js';
import {formButton} from '../commands/form.js';
import {h, show} from '../dom.js';
import {money, t} from '../language.js';
import {watcher} from '../live.js';
import {buttons, figure, inCurrency, panel} from '../parts.js';

const tone = ({left}) => left <= 0 && 'down';

/** For the ticket. `open(account)` points it at one. */
export function creditLine() {
  const line = h('p.hint', {id: 'credit-left'});
  const left = each => [' ', h('strong', {class: tone(each)}, inCurrency(each.currency, each.left))];
  const draw = ({balances}) => show(line, balances.length > 0 && [t('creditLeft'), balances.map(left)]);
  const watch = watcher(draw, {boxes: [line]});
  return Object.assign(line, {open: account => watch(account && 'credit', {account})});
}

export function creditPanel(account) {
  const body = h('div.column');
  const element = Object.assign(panel('credit', t('report.credit'), body), {hidden: true});
  const figures = each =>
    h(
      'div.figures',
      figure(`${t('left')} ${each.currency}`, money(each.left), tone(each)),
      figure(t('has'), money(each.has), '', each.line > 0 && t('withLine', money(each.line))),
      figure(t('needs'), money(each.needs)),
    );

  function draw({balances, agent_line: agentLine, agent_given: given}) {
    const about = t('agentsLine', money(agentLine), money(given));
    const settings = {fixed: {account}, only: ['amount'], values: {amount: balances[0]?.line}, about};
    element.hidden = !balances.length;
    show(
      body,
      balances.map(figures),
      h('p.hint.muted', t('creditNote')),
      may.send && buttons(formButton('credit', settings)),
    );
  }

  watcher(draw, {boxes: [body]})('credit', {account});
  return element;
}
