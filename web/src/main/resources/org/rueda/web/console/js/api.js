// Calls to the server. The token stays in this tab, and goes only in a header.
import {t} from './language.js';

const RETRY_MILLIS = [300, 1200];
const PATIENCE_MILLIS = 15_000;

const stored = name => JSON.parse(sessionStorage.getItem(name));
const store = (name, value) => sessionStorage.setItem(name, JSON.stringify(value));

export const session = stored('session');

/** What this user can do on this server. */
export const may = {send: false, operate: false};

/** What the user last chose, kept across pages and reloads. */
export const chosen = stored('chosen') ?? {};
addEventListener('pagehide', () => store('chosen', chosen));

/** The idempotency keys of the commands that were sent and never answered, by user and request. */
const unanswered = stored('unanswered') ?? {};

/** In place of an id that the console is to make up. It is the same for each try of one command. */
export const NEW_ID = '(new)';

export const query = values => new URLSearchParams(Object.entries(values).filter(([, value]) => value)).toString();

export function url(path, values = {}) {
  return `/api/${path}${query(values) && '?'}${query(values)}`;
}

export const get = async (path, values) => (await answer(url(path, values))).json().catch(cutShort);

export async function post(path, values = {}) {
  return (await answer(url(path), {method: 'POST', body: JSON.stringify(values)})).json();
}

let openApi;

/** The routes of the OpenAPI document, by path. */
export async function routes() {
  return (openApi ??= await get('openapi.json')).paths;
}

/**
 * Sends a command so that it acts once. Until it is answered it keeps its key, through this function's own retries, the
 * user's, and a reload. The answer has `isRepeat` if an earlier call had already been carried out.
 */
export async function command(action, values) {
  const request = JSON.stringify([session.user, action, values]);
  const isAgain = Object.hasOwn(unanswered, request);
  const key = (unanswered[request] ??= newKey());
  store('unanswered', unanswered);
  const body = JSON.stringify(values.id === NEW_ID ? {...values, id: key} : values);
  const forget = () => store('unanswered', delete unanswered[request] && unanswered);
  let isInDoubt = isAgain;
  for (const pause of [...RETRY_MILLIS, null]) {
    try {
      const options = {method: 'POST', body, signal: AbortSignal.timeout(PATIENCE_MILLIS)};
      const response = await answer(url(`commands/${action}`), options, {'Idempotency-Key': key});
      const result = await response.json();
      forget();
      return {...result, isRepeat: isAgain && response.headers.has('Idempotent-Replayed')};
    } catch (error) {
      isInDoubt ||= !error.status || error.status >= 500;
      if (error.status === 422 || !isInDoubt) forget();
      if (error.status === 422 || !isInDoubt || error.code === 'not_leader') throw error;
      if (pause) await new Promise(resume => setTimeout(resume, pause));
    }
  }
  throw Object.assign(new Error(t('unanswered')), {isUnanswered: true});
}

const newKey = () => `W${[...crypto.getRandomValues(new Uint32Array(2))].map(part => part.toString(36)).join('')}`;

/** Has the browser save an answer as a file. A link would not do, as it can't carry the token. */
export async function download(path, values, name) {
  const file = await (await answer(url(path, values))).blob().catch(cutShort);
  const link = Object.assign(document.createElement('a'), {href: URL.createObjectURL(file), download: name});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function cutShort() {
  return withDamage(new Error(t('cutShort')));
}

/** The staff are told what is wrong with the journal, if that may be why a query failed. */
async function withDamage(error) {
  const {damage} = session.agent ? {} : await get('audit/journal').catch(() => ({}));
  throw damage ? new Error(t('damaged', damage)) : error;
}

async function answer(address, options = {}, headers = {}) {
  const token = session && {'X-Auth-Token': session.token};
  const response = await fetch(address, {...options, headers: {...headers, ...token}}).catch(() => {
    throw new Error(t('unreachable'));
  });
  if (response.ok) return response;
  const {status} = response;
  const body = await response.json().catch(() => ({description: t('unreachable')}));
  if (status === 401 && session) restart(null, body.cause ?? 'ended');
  const error = Object.assign(new Error(body.description), {code: body.code, status});
  if (status >= 500 && !options.method && address !== url('audit/journal')) return withDamage(error);
  throw error;
}

export async function logIn(user, password) {
  restart(await post('login', {user, password}), null);
}

export function logOut() {
  store('farewell', 'asked');
  return post('logout').finally(() => restart(null, 'asked'));
}

/** Why the last session in this tab ended, if one did. */
export const farewell = stored('farewell');

function restart(next, cause) {
  store('session', next);
  store('farewell', cause && (stored('farewell') ?? cause));
  location.reload();
}
