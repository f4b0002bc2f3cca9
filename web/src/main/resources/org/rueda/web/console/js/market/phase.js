// A series' phase, its call and its band.
import {h} from '../dom.js';
import {clock, number, price, t} from '../language.js';
import {figure} from '../parts.js';

const OUTRIGHTS = ['call', 'put', 'future', 'forward'];

export function phaseBadge({phase, call}) {
  const words = call ? t('callUntil', t(`auction.${call.auction}`), clock(call.until)) : t(`phase.${phase}`);
  return h('span.badge', {class: phase}, words);
}

/** For a list: the official price, or what stands in its place. */
export function priceOrPhase({halted, official, call}) {
  if (halted) return h('span.warn', t('phase.halted'));
  if (!call) return price(official);
  const text = call.price === null ? t('phase.call') : `≈ ${price(call.price)}`;
  return h('span.indicative', text);
}

export function callFigures({call, kind}) {
  if (!call) return null;
  if (call.price === null) return h('p.muted', t(OUTRIGHTS.includes(kind) ? 'nothingCrosses' : 'legsInCall'));
  const surplus = call.surplus && t(call.surplus > 0 ? 'toBuy' : 'toSell', number(Math.abs(call.surplus)));
  return [
    figure(t('indicative'), price(call.price), 'large indicative'),
    figure(t('wouldTrade'), number(call.lots)),
    figure(t('surplus'), surplus || '0'),
  ];
}

export const bandText = ({low, high}) => `${price(low)} – ${price(high)}`;
