// Sending any command: what it is called, what is asked first, and what is said once it is done.
import {command, get} from '../api.js';
import {agree} from '../dialog.js';
import {h} from '../dom.js';
import {choiceName, clock, counted, day, explain, fieldName, number, say, t} from '../language.js';
import {notice} from '../outcome.js';
import {lotsAt} from '../parts.js';

/** These are easily undone, and touch only what they name. Any other command asks first. */
const ASK_NOTHING = [
  'cancel',
  'replace',
  'exercise',
  'withdraw_exercise',
  'abandon',
  'distribute',
  'correct',
  'limit',
  'agent_limit',
  'extra_margin',
  'credit',
  'spot',
  'settle',
  'underlying_price',
  'dollar_rate',
];

/** These say how many orders and positions they reach. */
const REACHING = [
  'halt',
  'resume',
  'suspend',
  'kill',
  'margin_call',
  'close_out',
  'default',
  'settle_default',
  'force_close',
  'force_exercise',
  'split',
  'dividend',
  'subscription',
  'configure',
  'holiday',
];

/** Another command puts things back as they were. */
const UNDONE_LATER = ['halt', 'resume', 'suspend', 'kill', 'configure', 'holiday'];

const FIGURES = /^(lots|units|amount|percent|price|tick|margin|quota|strike|.*_(price|pct|lots|limit|shares|value))$/;
const UNSAID = ['id', 'strict', 'active'];

export const title = (action, {active} = {}) => t(active === 'no' ? `lift.${action}` : `do.${action}`);

function valueText(name, value) {
  if (FIGURES.test(name) && !Number.isNaN(Number(value))) return number(Number(value));
  if (/^\d{4}-\d\d-\d\d$/.test(value)) return day(value);
  const words = each => (name === 'clear' ? t(each) : choiceName(name, each));
  return String(value).split('|').map(words).join(', ');
}

export function terms(action, values) {
  const given = Object.entries(values).filter(([name, value]) => !UNSAID.includes(name) && (value ?? '') !== '');
  if (!given.length && ['halt', 'resume', 'margin_call', 'cancel_all', 'cancel_quotes'].includes(action))
    return [t('wholeMarket')];
  return given.map(([name, value]) => `${fieldName(action, name)}: ${valueText(name, value)}`);
}

/** What a command does, and for whom. */
export const nameOf = (action, values) => [title(action, values), ...terms(action, values)].join(' · ');

async function reach(action, {symbol, underlying, agent, account, trade}) {
  if (action === 'bust') {
    const found = await get('trade', {trade});
    const parties = t('parties', found.buy_account, found.sell_account);
    return [`${clock(found.time)} ${lotsAt(found)}. ${parties}.`, found.leg && t('legsTogether')];
  }
  const isCancel = ['cancel_all', 'cancel_quotes'].includes(action);
  if (!isCancel && !REACHING.includes(action)) return [];
  const scope = {symbol: symbol ?? underlying, agent, account};
  const {series, accounts, orders, quotes, positions, lots} = await get('impact', scope);
  if (isCancel)
    return [
      h('strong', t('reaches', action === 'cancel_all' ? counted('nOrders', orders) : counted('nQuotes', quotes))),
    ];
  const parts = [
    !agent && !account && counted('nSeries', series),
    !account && counted('nAccounts', accounts),
    counted('nOrders', orders),
    `${counted('nPositions', positions)} (${counted('nLots', lots)})`,
  ];
  return [h('strong', t('reaches', parts.filter(Boolean).join(', ')))];
}

/** With `strict`, a likely slip takes effect only if the user, once told, still wants it. */
async function carryOut(action, values, isStrict) {
  if (!isStrict) return command(action, values);
  return command(action, {...values, strict: 'yes'}).catch(async error => {
    if (error.status !== 422 || error.code !== 'unconfirmed') throw error;
    await agree(t('maybeSlip'), nameOf(action, values), say(error.message.replace(/\. Send it without strict.*/, '')));
    return command(action, values);
  });
}

/**
 * Asks if it must, sends, and returns the words for the outcome. `asks` overrules the usual; `warns` are more lines for
 * the question; `name` stands for the command's own; and `tell(answer, values)` words the outcome.
 */
export async function send(action, values, {isStrict, asks, warns = [], name, tell} = {}) {
  if (asks ?? !ASK_NOTHING.includes(action)) {
    const finality = !UNDONE_LATER.includes(action) && h('span.warn', t('final'));
    await agree(title(action, values), terms(action, values), warns, await reach(action, values), finality);
  }
  const answer = await carryOut(action, values, isStrict);
  if (tell) return tell(answer, values);
  return [
    `${name ?? nameOf(action, values)}. `,
    answer.result ? t(`result.${answer.result}`, answer.trades?.join(', ')) : t('done'),
    remarks(answer),
  ];
}

export function remarks({warnings, isRepeat}) {
  return [...warnings.map(explain), isRepeat && t('wasDone')].map(text => text && h('span.warning', text));
}

const underWay = new Set();

/** For a button that needs no form. */
export async function act(action, values, settings = {}) {
  const request = JSON.stringify([action, values]);
  if (underWay.has(request)) return;
  underWay.add(request);
  await notice.run(() => send(action, values, settings), settings.name ?? nameOf(action, values));
  underWay.delete(request);
}
