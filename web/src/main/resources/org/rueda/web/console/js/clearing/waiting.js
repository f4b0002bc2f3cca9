// The negotiated halves and transfers that wait, each with what this user can do about it.
import {may, session} from '../api.js';
import {formButton} from '../commands/form.js';
import {act} from '../commands/send.js';
import {h, show} from '../dom.js';
import {number, signed, t} from '../language.js';
import {watcher} from '../live.js';
import {button, buttons, detail, lotsAt, panel} from '../parts.js';
import {stillTable} from '../table.js';

const POSITIONS_SHOWN = 10;

const who = each => [each.agent, each.account].filter(Boolean).join(' ');

function lotsOf({positions}) {
  const cover = each => (each.cover ? ` ${t('withCover', number(each.cover))}` : '');
  const lines = positions
    .slice(0, POSITIONS_SHOWN)
    .map(each => `${signed(each.lots, number)} ${each.symbol}${cover(each)}`);
  return positions.length > POSITIONS_SHOWN ? [...lines, t('moreSeries', positions.length - POSITIONS_SHOWN)] : lines;
}

const isHalf = each => !each.positions;
const terms = each => (isHalf(each) ? [`${t(`side.${each.side}`)} ${lotsAt(each)}`] : lotsOf(each));
const kind = each => t(isHalf(each) ? 'do.negotiate' : 'do.transfer');
const nameOf = (verb, each) =>
  [verb, kind(each), `${who(each)} → ${each.counterparty ?? each.to}`, ...terms(each)].join(' · ');

function answerButton({symbol, side, lots, price, agent, counterparty}) {
  const fixed = {symbol, side: side === 'buy' ? 'sell' : 'buy', lots, price, counterparty: agent};
  return (!session.agent || counterparty === session.agent) && formButton('negotiate', {label: t('answer'), fixed});
}

function acceptButton(transfer) {
  const settings = {
    name: nameOf(t('accept'), transfer),
    warns: [t('takeLots', transfer.agent, transfer.to), ...lotsOf(transfer)],
  };
  const accept = () => act('accept', {id: transfer.id, agent: transfer.to_agent}, settings);
  return transfer.to_agent && button(t('accept'), accept, 'accept');
}

/** An id is its sender's own, so nobody else can cancel by it. */
function cancelButton(each) {
  const cancel = () => act('cancel', {id: each.id}, {name: nameOf(t('cancel'), each)});
  return each.user === session.user && button(t('cancel'), cancel, 'cancel');
}

export function waitingPanel() {
  const list = stillTable(
    [
      [t('from'), each => [who(each), detail(`${t('toward')} ${each.counterparty ?? each.to}`)], 'prose'],
      [t('what'), each => [terms(each).map(text => h('span.block', text)), detail(kind(each))], 'prose'],
      may.send && ['', each => buttons(isHalf(each) ? answerButton(each) : acceptButton(each), cancelButton(each))],
    ],
    each => JSON.stringify(each),
  );
  const more = h('p.muted');
  watcher(({halves, transfers, truncated}) => {
    // Another agent's equal halves can't be told apart, so each gets its place among them.
    const seen = new Map();
    const nth = each =>
      seen.set(JSON.stringify(each), (seen.get(JSON.stringify(each)) ?? 0) + 1).get(JSON.stringify(each));
    list.draw([...halves, ...transfers].map(each => ({...each, nth: nth(each)})));
    show(more, truncated && t('truncated'));
  })('waiting');
  return panel('waiting', t('halvesAndTransfers'), list, more);
}
