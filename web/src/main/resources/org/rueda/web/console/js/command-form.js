// A form for any command that the user may send, made from the OpenAPI document.
import {chosen, command, commandAskingFirst, get, session} from './api.js';
import {h, show} from './dom.js';
import {decimal, describe, fieldName, t} from './language.js';
import {done, field, form, options, panel} from './parts.js';

const PREFIX = '/api/commands/';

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
    controls = Object.entries(schema.properties)
      .filter(([name]) => name !== 'strict' && (name !== 'id' || ['order', 'cancel', 'replace'].includes(action)))
      .map(([name, property]) => {
        const label = fieldName(action, name);
        return property['x-choices']
          ? checkboxes(name, label, property['x-choices'])
          : control(name, label, property, schema.required.includes(name), values[name]);
      });
    sendAs = schema.properties.strict ? commandAskingFirst : command;
    picker.value = action;
    show(summary, describe(action, operation.summary));
    fields.replaceChildren(...controls.map(each => each.element));
  }

  async function send() {
    // What is left blank is not sent, and so keeps its value.
    const values = controls.map(({name, read}) => [name, read()]).filter(([, value]) => value);
    return done(await sendAs(picker.value, Object.fromEntries(values)));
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
    ? h('select', common, options(['', ...property.enum]))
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
