// Calls to the server. The token stays in this tab, and goes only in a header.
import {t} from './language.js';

export const session = JSON.parse(sessionStorage.getItem('session'));

/** What the user last chose, kept across pages and reloads. */
export const chosen = JSON.parse(sessionStorage.getItem('chosen')) ?? {};
addEventListener('pagehide', () => sessionStorage.setItem('chosen', JSON.stringify(chosen)));

export function url(path, values = {}) {
  const query = new URLSearchParams(Object.entries(values).filter(([, value]) => value)).toString();
  return `/api/${path}${query && '?'}${query}`;
}

export const get = (path, values) => call(url(path, values));
export const post = (path, values = {}) => call(url(path), {method: 'POST', body: JSON.stringify(values)});
export const command = (action, values) => post(`commands/${action}`, values);

export const newId = () =>
  `W${[...crypto.getRandomValues(new Uint32Array(2))].map(part => part.toString(36)).join('')}`;

/** For a command that takes `strict`: a likely slip takes effect only if the user, once told, still wants it. */
export function commandAskingFirst(action, values) {
  return command(action, {...values, strict: 'yes'}).catch(error => {
    if (!error.isRefusal || error.code !== 'unconfirmed') throw error;
    if (!confirm(t('confirmSlip', error.message.replace(/\. Send it without strict.*/, ''))))
      throw new Error(t('notSent'));
    return command(action, values);
  });
}

/** Has the browser save an answer as a file. A link would not do, as it can't carry the token. */
export async function download(path, values, name) {
  const file = await (await answer(url(path, values))).blob().catch(() => {
    throw new Error(t('cutShort'));
  });
  const link = Object.assign(document.createElement('a'), {href: URL.createObjectURL(file), download: name});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function call(address, options) {
  return (await answer(address, options)).json();
}

async function answer(address, options = {}) {
  const headers = session ? {'X-Auth-Token': session.token} : {};
  const response = await fetch(address, {...options, headers}).catch(() => {
    throw new Error(t('unreachable'));
  });
  if (response.ok) return response;
  const body = await response.json();
  if (response.status === 401 && session) restart(null);
  throw Object.assign(new Error(body.description), {code: body.code, isRefusal: response.status === 422});
}

export async function logIn(user, password) {
  restart(await post('login', {user, password}));
}

export function logOut() {
  return post('logout').finally(() => restart(null));
}

function restart(next) {
  sessionStorage.setItem('session', JSON.stringify(next));
  location.reload();
}
