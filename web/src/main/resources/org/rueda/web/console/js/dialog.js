// Questions and forms that stand in front of the page.
import {h} from './dom.js';
import {t} from './language.js';
import {form, notice} from './outcome.js';
import {button, buttons} from './parts.js';

function open(selector, title, ...content) {
  const dialog = h(selector, {'aria-label': title}, h('h2', title), content);
  dialog.addEventListener('close', () => {
    dialog.remove();
    // Chromium hands the focus back to a field, but not its caret.
    const focused = document.activeElement;
    focused.blur();
    focused.focus();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Returns once the user agrees, and throws if they don't. Enter, pressed once too often, says no. */
export function agree(title, ...lines) {
  return new Promise((resolve, reject) => {
    const no = button(t('goBack'), () => dialog.close(), 'no');
    const yes = h('button.primary.yes', {onclick: () => dialog.close('yes')}, t('goAhead'));
    const text = lines.flat().filter(Boolean);
    const dialog = open(
      'dialog.question',
      title,
      text.map(line => h('div', line)),
      buttons(no, yes),
    );
    no.focus();
    dialog.onclose = () =>
      dialog.returnValue === 'yes' ? resolve() : reject(Object.assign(new Error(t('notSent')), {isDeclined: true}));
  });
}

/** A form, as in `form`. Once it has gone through it closes, and the page's notice tells of it. */
export function formDialog(title, {read, name, send, verb = t('send')}, ...content) {
  notice.clear();
  // Its button may have been pressed again while it loaded.
  document.querySelector('dialog.form[open]')?.close();
  const submit = h('button.primary', verb);
  async function sendAndClose(values) {
    submit.disabled = true;
    const tries = [send(values).finally(() => (submit.disabled = false))];
    // If the user has closed it meanwhile, even a failure goes to the notice.
    await tries[0].catch(error => dialog.open && Promise.reject(error));
    dialog.close();
    notice.run(() => tries.pop() ?? send(values), name?.(values));
  }
  const back = button(t('closeIt'), () => dialog.close(), 'no');
  const body = form('form', {read, name, send: sendAndClose}, content, buttons(back, submit));
  const dialog = open('dialog.form', title, body);
  const first = body.querySelector('input, select');
  (first ?? back).focus();
  first?.select?.();
  return body;
}
