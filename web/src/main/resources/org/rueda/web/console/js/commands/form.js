// The form of any command. Its fields come from the OpenAPI document, and its lists from the market as it stands.
import {get, NEW_ID, routes, session} from '../api.js';
import {formDialog} from '../dialog.js';
import {h} from '../dom.js';
import {choiceName, decimal, describe, fieldName, t, typed, whole} from '../language.js';
import {notice} from '../outcome.js';
import {accountChoices, button, distinct, field, figure, options} from '../parts.js';
import {act, nameOf, send, title} from './send.js';

const FIRST = ['agent', 'account', 'from', 'to', 'symbol', 'underlying', 'kind', 'asset', 'side', 'lots', 'amount'];
const HIDDEN = ['id', 'strict', 'clear', 'active', 'request_id'];
const MONEY = ['ARS', 'USD', 'TERM-DEPOSIT', 'GUARANTEE'];

const accounts = async agent =>
  accountChoices((await get('accounts')).accounts.filter(each => !agent || each.agent === agent));
const agents = async () => distinct((await get('accounts')).accounts.map(each => each.agent));
const seriesThat = fits => async () => (await get('market')).series.filter(fits).map(each => each.symbol);
const series = seriesThat(() => true);
const groups = async () => distinct((await get('accounts')).accounts.map(each => each.group)).filter(Boolean);
const both = async () => [...(await underlyings()), ...(await series())];
const forStaff = list => () => (session.agent ? null : list());

async function underlyings() {
  if (session.agent) return distinct((await get('market')).series.map(each => each.underlying));
  return (await get('reference')).underlyings.map(each => each.symbol);
}

/** What a field is picked from, by its name or by command and name. Null is for one that is typed. */
const LISTS = {
  account: accounts,
  agent: agents,
  symbol: series,
  underlying: underlyings,
  asset: async () => [...MONEY, ...(await underlyings())].map(each => [each, choiceName('asset', each)]),
  // An agent is not told who the others are.
  counterparty: forStaff(agents),
  'cover.symbol': seriesThat(each => each.kind === 'call'),
  'block.symbol': seriesThat(each => each.strike !== null),
  'limit.group': groups,
  'transfer.to': forStaff(accounts),
  'transfer_client.to': () => accounts(),
  'adjustment.from': accounts,
  'adjustment.to': accounts,
  'account.account': null,
  'agent.agent': null,
  'list.symbol': null,
  'underlying.symbol': null,
  'halt.symbol': both,
  'resume.symbol': both,
  ...Object.fromEntries(
    ['spot', 'underlying_price', 'split', 'dividend', 'subscription', 'coupon_sale', 'cash_trade'].map(action => [
      `${action}.symbol`,
      underlyings,
    ]),
  ),
};

/** A button that opens a command's form. */
export function formButton(action, settings = {}) {
  const open = () => notice.run(() => openForm(action, settings));
  return button(settings.label ?? title(action, settings.fixed), open, action);
}

/**
 * `fixed` are the values that the user can't change, and `values` those that the fields start with. With `isChange`
 * only what is edited is sent, so that a change made elsewhere meanwhile is not undone, and `blanks` is what an emptied
 * field sends. `only` names the fields, or `hidden` those to leave out, and `lists` gives their choices. Accounts are
 * those of the fixed agent, or of `accountsOf`. The rest is as for `send`. With no field to fill in, it only asks.
 */
export async function openForm(action, settings) {
  const {fixed = {}, values = {}, only, hidden = [], lists = {}, isChange, heading, about} = settings;
  const operation = (await routes())[`/api/commands/${action}`].post;
  const {properties, required} = operation.requestBody.content['application/json'].schema;
  const place = name => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  const names = (only ?? Object.keys(properties).sort((a, b) => place(a) - place(b))).filter(
    name => properties[name] && ![...HIDDEN, ...hidden].includes(name) && !(name in fixed),
  );
  const controls = await Promise.all(
    names.map(async name => {
      const source = `${action}.${name}` in LISTS ? LISTS[`${action}.${name}`] : LISTS[name];
      const choices = lists[name] ?? (await source?.(settings.accountsOf ?? fixed.agent));
      const isRequired = required.includes(name) || settings.required?.includes(name);
      return control(action, name, {...properties[name], choices, isRequired}, values[name]);
    }),
  );

  function read() {
    const given = controls.filter(each => (isChange ? each.isEdited() : each.read()));
    // A limit with no figure would lift the one in force.
    const isEmptyLimit =
      'order_value' in properties && !given.some(each => !['agent', 'account', 'group'].includes(each.name));
    if ((isChange && !given.length) || isEmptyLimit) throw new Error(t('nothingEdited'));
    const isCleared = each => !each.read() && properties.clear?.['x-choices'].includes(each.name);
    const cleared = given.filter(isCleared).map(each => each.name);
    return {
      ...(required.includes('id') && {id: NEW_ID}),
      ...fixed,
      ...Object.fromEntries(
        given.filter(each => !isCleared(each)).map(each => [each.name, each.read() || blank(each)]),
      ),
      ...(cleared.length && {clear: cleared.join('|')}),
    };
  }

  function blank({name}) {
    if (settings.blanks?.[name] === undefined) throw new Error(t('needsValue', fieldName(action, name)));
    return settings.blanks[name];
  }

  const how = {isStrict: 'strict' in properties, ...(isChange && {asks: false}), ...settings};
  const description = `${describe(action, operation.summary)}.`;
  if (!controls.length) return void act(action, read(), {...how, warns: [description]});
  const shown = Object.entries(fixed).filter(([name, value]) => !HIDDEN.includes(name) && value);
  formDialog(
    heading ?? title(action, fixed),
    {
      read,
      name: given => nameOf(action, given),
      send: given => send(action, given, how),
      verb: isChange ? t('save') : undefined,
    },
    h('p.muted', about ?? (isChange ? t('blankIsDefault') : description)),
    shown.length > 0 &&
      h(
        'div.figures',
        shown.map(([name, value]) => figure(fieldName(action, name), choiceName(name, value))),
      ),
    h(
      'div.fields',
      controls.map(each => each.element),
    ),
  );
}

function control(action, name, {type, format, choices, isRequired, ...property}, value) {
  const label = fieldName(action, name) + (isRequired ? ' *' : '');
  if (property['x-choices']) return checkboxes(name, label, property['x-choices']);
  const parse = type.includes('number') ? decimal : type.includes('integer') ? whole : text => text;
  const list = choices ?? property.enum?.map(each => [each, choiceName(name, each)]);
  const common = {name, required: Boolean(isRequired)};
  const input = list
    ? h('select', common, options([['', isRequired ? '' : choiceName(`${action}.${name}`, '')], ...list], value))
    : h('input', {
        ...common,
        type: format ?? 'text',
        inputmode: parse === whole ? 'numeric' : parse === decimal && 'decimal',
        value: typeof value === 'number' ? typed(value) : value,
      });
  const first = input.value;
  return {
    name,
    read: () => input.value.trim() && parse(input.value.trim()),
    isEdited: () => input.value !== first,
    element: field(label, input),
  };
}

function checkboxes(name, label, choices) {
  const boxes = choices.map(value => h('input', {type: 'checkbox', name, value}));
  const read = () =>
    boxes
      .filter(box => box.checked)
      .map(box => box.value)
      .join('|');
  const labelled = boxes.map(box => h('label', box, t(box.value)));
  return {name, read, isEdited: read, element: h('fieldset.checks', h('legend', label), labelled)};
}
