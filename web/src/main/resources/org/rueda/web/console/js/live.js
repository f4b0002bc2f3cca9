// One WebSocket, over which the server sends each watched route's answer whenever it changes.
import {get, session, url} from './api.js';

const RETRY_MILLIS = 1500;
const SILENCE_MILLIS = 10_000;
const watchers = new Set();
const latest = new Map();
let socket;
let silence;

const markStale = isStale => document.body.classList.toggle('offline', isStale);

/** The status comes every second while the clock runs, so its absence shows a connection that died unclosed. */
function heard(status) {
  markStale(status.status === 'ERROR');
  clearTimeout(silence);
  if (status.duty !== 'read_only') silence = setTimeout(markStale, SILENCE_MILLIS, true);
}

export function connect() {
  socket = new WebSocket(`${location.origin.replace('http', 'ws')}/api/live`, ['rueda', session.token]);
  socket.onopen = subscribe;
  socket.onmessage = event => {
    const message = JSON.parse(event.data);
    if (message.url === url('status')) heard(message.body);
    if (message.body?.status === 'ERROR') return;
    latest.set(message.url, message.body);
    [...watchers].filter(each => each.address === message.url).forEach(each => each.draw(message.body));
  };
  socket.onclose = () => {
    markStale(true);
    // A socket isn't told why it was refused. A call is, and leads back to the login if the token has ended.
    setTimeout(
      () =>
        get('status')
          .catch(() => {})
          .then(connect),
      RETRY_MILLIS,
    );
  };
}

function subscribe() {
  const watch = [...new Set([...watchers].map(each => each.address))];
  [...latest.keys()].filter(address => !watch.includes(address)).forEach(address => latest.delete(address));
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({watch}));
}

/** Has `draw` called with each answer of whatever route the returned function is then pointed at. */
export function watcher(draw, {lasting = false} = {}) {
  const entry = {draw, lasting};
  return (path, values) => {
    entry.address = url(path, values);
    watchers.add(entry);
    subscribe();
    if (latest.has(entry.address)) draw(latest.get(entry.address));
  };
}

export function leavePage() {
  [...watchers].filter(each => !each.lasting).forEach(each => watchers.delete(each));
  subscribe();
}

// Charts are drawn to the width that they have.
addEventListener('resize', () =>
  watchers.forEach(each => latest.has(each.address) && each.draw(latest.get(each.address))),
);
