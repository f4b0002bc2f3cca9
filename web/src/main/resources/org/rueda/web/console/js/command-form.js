// A form for any command that the user may send, made from the OpenAPI document.
import {chosen, command, commandAskingFirst, get, newId, session} from './api.js';
import {bustAskingFirst} from './bust.js';
import {h, show} from './dom.js';
import {choiceName, decimal, describe, fieldName, t} from './language.js';
import {done, field, form, options, panel} from './parts.js';

const PREFIX = '/api/commands/';

/** The form gives these a new id, which stays until one is taken. So a second try can't make two. */
const WAIT_UNDER_AN_ID = ['negotiate', 'transfer'];
const NEED_AN_ID = ['order', 'cancel', 'replace', 'accept', ...WAIT_UNDER_AN_ID];

/** With `only`, just those commands, in that order. `panel.open(action, values)` fills the form in. */
export function commandPanel(title, only) {
  const picker = h('select', {name: 'action', 'aria-label': title, onchange: () => open(picker.value)});
  const summary = h('p.muted');
  const fields = h('div.fields');
  const commands = new Map();
  let controls = [];
  let sendAs;

  function open(action, values = {account: only && chosen.account}) {
    const operation = commands.get(action);
    const schema = operation.requestBody.content['application/json'].schema;
    const given = {id: WAIT_UNDER_AN_ID.includes(action) && newId(), ...values};
    controls = Object.entries(schema.properties)
      .filter(([name]) => name !== 'strict' && (name !== 'id' || NEED_AN_ID.includes(action)))
      .map(([name, property]) => {
        const label = fieldName(action, name);
        return property['x-choices']
          ? checkboxes(name, label, property['x-choices'])
          : control(name, label, property, schema.required.includes(name), given[name]);
      });
    sendAs = action === 'bust' ? bustAskingFirst : schema.properties.strict ? commandAskingFirst : command;
    picker.value = action;
    show(summary, describe(action, operation.summary));
    fields.replaceChildren(...controls.map(each => each.element));
  }

  async function send() {
    // What is left blank is not sent, and so keeps its value.
    const values = controls.map(({name, read}) => [name, read()]).filter(([, value]) => value);
    const action = picker.value;
    const answer = await sendAs(action, Object.fromEntries(values));
    if (WAIT_UNDER_AN_ID.includes(action) && picker.value === action) open(action);
    return done(answer);
  }

  get('openapi.json').then(({paths}) => {
    Object.entries(paths)
      .filter(([path, {post}]) => path.startsWith(PREFIX) && post['x-roles'].includes(session.role))
      .forEach(([path, {post}]) => commands.set(path.slice(PREFIX.length), post));
    const actions = (only ?? [...commands.keys()].sort()).filter(action => commands.has(action));
    show(picker, options(actions.map(action => [action, only ? t(`do.${action}`) : action])));
    open(only ? actions[0] : 'settle');
  });
  const element = panel(
    'command',
    [title, picker],
    form('form', send, summary, fields, h('button.primary', t('send'))),
  );
  return Object.assign(element, {open});
}

function control(name, label, property, required, value) {
  const common = {name, title: property.description, required};
  const input = property.enum
    ? h('select', common, options(['', ...property.enum.map(each => [each, choiceName(name, each)])], value))
    : h('input', {...common, type: property.format ?? 'text', value: value || null});
  const read = () => (input.value.trim() && property.type.includes('number') ? decimal(input.value) : input.value.trim());
  return {name, read, element: field(label + (required ? ' *' : ''), input)};
}

function checkboxes(name, label, choices) {
  const boxes = choices.map(value => h('input', {type: 'checkbox', name, value}));
  const read = () =>
    boxes
      .filter(box => box.checked)
      .map(box => box.value)
      .join('|');
  const labelled = boxes.map(box => h('label', box, t(box.value)));
  return {name, read, element: h('fieldset.choices', h('legend', label), labelled)};
}
