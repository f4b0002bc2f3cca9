// One WebSocket, over which the server sends each watched route's answer whenever it changes.
import {get, session, url} from './api.js';
import {h, show} from './dom.js';
import {explain} from './language.js';

const RETRY_MILLIS = 1500;
const SILENCE_MILLIS = 5000;
const watchers = new Set();
const latest = new Map();
let socket;
let silence;

const markStale = isStale => document.body.classList.toggle('offline', isStale);

/** The status comes every second while the clock runs, so its absence shows a connection that died unclosed. */
function heard(status) {
  markStale(status.status === 'ERROR');
  clearTimeout(silence);
  silence = setTimeout(askAgain, SILENCE_MILLIS);
}

/** A stopped clock is silent too. A route that is dropped and watched anew is answered even if it has not changed. */
function askAgain() {
  subscribe(url('status'));
  subscribe();
  silence = setTimeout(markStale, SILENCE_MILLIS, true);
}

export function connect() {
  socket = new WebSocket(`${location.origin.replace('http', 'ws')}/api/live`, ['rueda', session.token]);
  socket.onopen = () => subscribe();
  socket.onmessage = event => {
    const message = JSON.parse(event.data);
    if (message.url === url('status')) heard(message.body);
    const waiting = [...watchers].filter(each => each.address === message.url);
    if (waiting.length) latest.set(message.url, message.body);
    waiting.forEach(tell);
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

function subscribe(except) {
  const watch = [...new Set([...watchers].map(each => each.address))];
  [...latest.keys()].filter(address => !watch.includes(address)).forEach(address => latest.delete(address));
  if (socket.readyState === WebSocket.OPEN)
    socket.send(JSON.stringify({watch: watch.filter(address => address !== except)}));
}

function tell({address, draw, boxes}) {
  const body = latest.get(address);
  if (body?.status === 'ERROR') {
    boxes.forEach(empty);
    if (boxes.length) show(boxes[0], h('p.empty.bad', explain({code: body.code, message: body.description})));
  } else if (body) draw(body);
}

const empty = box => (box.empty ? box.empty() : show(box));

/**
 * Has `draw` called with each answer of whatever route the returned function is then pointed at; at null, none.
 * `boxes` are where it draws. They are emptied when it is pointed elsewhere, and when the route fails, so that one
 * thing's figures never stand under another's name.
 */
export function watcher(draw, {boxes = [], lasting = false} = {}) {
  const entry = {draw, boxes, lasting};
  return (path, values) => {
    const address = path && url(path, values);
    if (address === entry.address) return;
    entry.address = address;
    boxes.forEach(empty);
    if (address) watchers.add(entry);
    else watchers.delete(entry);
    subscribe();
    tell(entry);
  };
}

export function leavePage() {
  [...watchers].filter(each => !each.lasting).forEach(each => watchers.delete(each));
  subscribe();
}

// Charts are drawn to the width that they have.
addEventListener('resize', () => watchers.forEach(tell));
