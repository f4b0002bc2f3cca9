// A form for any command that the user may send, made from the OpenAPI document.
import {chosen, command, get, session} from './api.js';
import {h, show} from './dom.js';
import {decimal, describe, t} from './language.js';
import {field, form, options, panel} from './parts.js';

const PREFIX = '/api/commands/';

/** With `only`, just those commands, in that order. `panel.open(action, values)` fills the form in. */
export function commandPanel(title, only) {
  const picker = h('select', {name: 'action', 'aria-label': title, onchange: () => open(picker.value)});
  const summary = h('p.muted');
  const fields = h('div.fields');
  const commands = new Map();
  let controls = [];

  function open(action, values = {account: only && chosen.account}) {
    const operation = commands.get(action);
    const schema = operation.requestBody.content['application/json'].schema;
    controls = Object.entries(schema.properties)
      .filter(([name]) => name !== 'id' || ['order', 'cancel', 'replace'].includes(action))
      .map(([name, property]) => {
        const common = {name, title: property.description, required: schema.required.includes(name)};
        const control = property.enum
          ? h('select', common, options(['', ...property.enum]))
          : h('input', {...common, type: property.format ?? 'text', value: values[name] || null});
        return {name, control, isDecimal: property.type.includes('number')};
      });
    picker.value = action;
    show(summary, describe(action, operation.summary));
    fields.replaceChildren(
      ...controls.map(({name, control}) => field(t(name) + (control.required ? ' *' : ''), control)),
    );
  }

  async function send() {
    const values = controls
      .filter(({control}) => control.value)
      .map(({name, control, isDecimal}) => [name, isDecimal ? decimal(control.value) : control.value]);
    return t('done', (await command(picker.value, Object.fromEntries(values))).record);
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
