// How the exchange is running: its figures, sessions and latency, and the controls in force.
import {may, post} from '../api.js';
import {controlsPanel} from '../controls.js';
import {agree} from '../dialog.js';
import {h, show} from '../dom.js';
import {counted, number, t} from '../language.js';
import {watcher} from '../live.js';
import {notice} from '../outcome.js';
import {badge, button, detail, figure, panel} from '../parts.js';
import {stillTable} from '../table.js';

const RATE_MILLIS = 5000;

export function sessionTab() {
  const [figures, latency, sessions] = [h('div.figures'), h('div.halves'), sessionTable()];
  const samples = [];
  let [latest, users] = [null, []];

  function drawFigures() {
    const now = {at: performance.now(), ...latest.counts};
    samples.push(now);
    while (now.at - samples[0].at > RATE_MILLIS) samples.shift();
    const seconds = (now.at - samples[0].at) / 1000;
    const rate = name => number(seconds < 0.5 ? null : (now[name] - samples[0][name]) / seconds, 1, 1);
    show(
      figures,
      ['orders', 'trades', 'refusals'].map(name => figure(t(`rate.${name}`), rate(name), 'large')),
      figure(t('ringDepth'), number(latest.ring_depth), 'large'),
      figure('WebSockets', number(latest.web_sockets), 'large'),
      figure(t('freeDisk'), `${number(latest.free_disk_bytes / 2 ** 30, 1, 1)} GiB`, 'large'),
    );
  }

  const drawSessions = () =>
    sessions.draw(users.map(each => ({...each, fix: latest?.sessions.find(one => one.user === each.user)})));
  watcher(operations => {
    latest = operations;
    drawFigures();
    drawSessions();
    show(latency, histogram(t('batchLatency'), operations.latency), histogram(t('syncTime'), operations.sync));
  })('operations');
  watcher(answer => {
    users = answer.users;
    drawSessions();
  })('users');
  // The clock ticks when nothing else does, and so lets the rates fall to zero.
  watcher(() => latest && drawFigures())('status');
  return [
    h(
      'div.column',
      panel('vitals', t('exchange'), figures),
      panel('sessions', t('sessions'), sessions),
      panel('latency', t('latency'), latency),
    ),
    h('div.column.first', controlsPanel()),
  ];
}

function sessionTable() {
  const drop = ({user, fix, tokens}) =>
    notice.run(async () => {
      const ended = [fix?.connected && t('itsFixSession'), counted('nTokens', tokens)].filter(Boolean).join(', ');
      await agree(t('dropSessions'), `${t('user')}: ${user}`, h('strong', t('reaches', ended)), t('dropNote'));
      await post('sessions/drop', {user});
      return t('dropped', user);
    });
  const fixState = ({fix}) => [
    badge(t(fix?.connected ? 'connected' : 'away'), fix?.connected && 'open'),
    fix && detail(fix.address, t('sequence', number(fix.next_in), number(fix.next_out))),
  ];
  const isIn = each => each.fix?.connected || each.tokens > 0;
  return stillTable(
    [
      [t('user'), each => [h('strong', each.user), detail(each.agent || t(`role.${each.role}`))]],
      ['FIX', fixState, 'prose'],
      [t('tokens'), each => number(each.tokens), 'number'],
      may.operate && ['', each => isIn(each) && button(t('drop'), () => drop(each), 'drop'), 'number'],
    ],
    each => each.user,
  );
}

function histogram(title, buckets) {
  const total = buckets.reduce((sum, each) => sum + each.count, 0);
  if (!total) return h('div', h('h3', title), h('p.empty', t('none')));
  const bound = ({up_to_micros: micros}) =>
    micros === null ? '> 5 s' : micros < 1000 ? `≤ ${micros} µs` : `≤ ${number(micros / 1000)} ms`;
  const percentile = part => {
    let seen = 0;
    return bound(buckets.find(each => (seen += each.count) >= part * total));
  };
  const used = buckets.slice(
    buckets.findIndex(each => each.count),
    buckets.findLastIndex(each => each.count) + 1,
  );
  const most = Math.max(...used.map(each => each.count));
  return h(
    'div',
    h('h3', title),
    h('div.figures', figure('p50', percentile(0.5)), figure('p99', percentile(0.99)), figure(t('most'), percentile(1))),
    h(
      'div.histogram',
      used.map(each => [
        h('span.muted', bound(each)),
        h('div.bar', {share: each.count / most}),
        h('span', number(each.count)),
      ]),
    ),
  );
}
