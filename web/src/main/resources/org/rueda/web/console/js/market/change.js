// The form that changes a working order.
import {command} from '../api.js';
import {h} from '../dom.js';
import {decimal, t, typed} from '../language.js';
import {field, form, options} from '../parts.js';

const LASTING = ['day', 'gtc', 'gtd'];

/** Only what the user edits is sent, so that a change made elsewhere meanwhile is not undone. */
export function changeForm(order, close) {
  const count = (name, required) => h('input', {name, required, inputmode: 'numeric', value: order[name]});
  const amount = name =>
    order[name] !== null && h('input', {name, required: true, inputmode: 'decimal', value: typed(order[name])});
  const date = h('input', {name: 'expire_date', type: 'date', required: true, value: order.expire_date});
  const tif = h(
    'select',
    {name: 'tif', onchange: () => (date.disabled = tif.value !== 'gtd')},
    options(
      [...new Set([...LASTING, order.tif])].map(each => [each, t(`tif.${each}`)]),
      order.tif,
    ),
  );
  tif.onchange();
  const controls = [count('lots', true), amount('price'), amount('stop_price'), count('display'), tif, date];
  const before = new Map(controls.filter(Boolean).map(control => [control, control.value]));

  async function send() {
    const read = ({inputMode, value}) => (inputMode === 'decimal' ? decimal(value) : value.trim() || '0');
    const changes = [...before]
      .filter(([control, value]) => !control.disabled && control.value !== value)
      .map(([control]) => [control.name, read(control)]);
    if (changes.length) await command('replace', {order: order.order, ...Object.fromEntries(changes)});
    close();
  }

  return form(
    'form.change',
    send,
    h('h3', t('changing', order.order, order.symbol)),
    h(
      'div.fields',
      [...before.keys()].map(control => field(t(control.name === 'lots' ? 'totalLots' : control.name), control)),
    ),
    h('div.fields', h('button.primary', t('changeIt')), h('button.quiet', {type: 'button', onclick: close}, t('leaveIt'))),
  );
}
