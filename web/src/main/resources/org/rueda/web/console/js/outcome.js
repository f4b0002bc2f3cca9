// Telling the user how what they tried went.
import {h, show} from './dom.js';
import {explain, t} from './language.js';

/** A form sent again unchanged this soon after its answer was sent twice by accident. */
const QUIET_MILLIS = 1000;

/** What work returns if it went through, but not as the user would have hoped. */
export const mixed = (...content) => ({tone: 'warn', content});

/**
 * A line for each thing tried. `run(work, name)` shows what the work returns, or its name and what it throws, and
 * tells whether it went through. `clear()` takes away all but what is still on its way, or was never answered.
 */
export function outcome() {
  const lines = h('div.outcome', {role: 'status'});
  lines.clear = () => lines.querySelectorAll('p:not(.pending, .unanswered)').forEach(line => line.remove());
  lines.run = async (work, name = '') => {
    lines.clear();
    [...lines.children]
      .filter(line => name && line.matches('.unanswered') && line.name === name)
      .forEach(line => line.remove());
    const line = lines.appendChild(Object.assign(h('p.pending', name, '…'), {name}));
    try {
      const result = await work();
      line.className = result?.tone ?? 'good';
      if (result) show(line, result.content ?? result);
      else line.remove();
      return true;
    } catch (error) {
      line.className = error.isUnanswered ? 'unanswered' : error.isDeclined ? 'muted' : 'bad';
      show(line, name && `${name}. `, error.status === 422 && `${t('refused')} `, explain(error));
      if (error.isUnanswered) line.append(choices(line, () => lines.run(work, name)));
      return false;
    }
  };
  return lines;
}

function choices(line, again) {
  return h(
    'span.buttons',
    h('button.quiet.again', {type: 'button', onclick: again}, t('sendAgain')),
    h('button.quiet', {type: 'button', onclick: () => line.remove()}, t('dismiss')),
  );
}

/** For what is done from a list or a dialog. It floats over the page, and so moves no row. */
export const notice = Object.assign(outcome(), {id: 'notice'});
notice.onclick = event => event.detail === 1 && notice.clear();

/**
 * A form that tells its outcome, until it is changed. `read()` gives its values, `name(values)` says what they ask for,
 * and `send(values)` does it. Other values may be sent while these are on their way; the same may not. A search,
 * which has no `read`, may always be sent again.
 */
export function form(selector, {read = () => null, name = () => '', send}, ...content) {
  const lines = outcome();
  const sending = new Set();
  let last = {};

  async function onsubmit(event) {
    event.preventDefault();
    let values;
    try {
      values = read();
    } catch (error) {
      return lines.run(() => Promise.reject(error));
    }
    const text = JSON.stringify(values);
    if ((values && sending.has(text)) || (last.text === text && performance.now() - last.at < QUIET_MILLIS)) return;
    sending.add(text);
    const isDone = await lines.run(() => send(values), name(values));
    sending.delete(text);
    last = isDone && values ? {text, at: performance.now()} : {};
  }

  const element = h(selector, {onsubmit, autocomplete: 'off'}, content, lines);
  element.run = lines.run;
  element.changed = () => {
    last = {};
    lines.clear();
  };
  element.addEventListener('input', element.changed);
  return element;
}
