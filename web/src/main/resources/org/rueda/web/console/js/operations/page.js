// How the exchange is running: its figures, FIX sessions and latency, and the operator's controls.
import {session} from '../api.js';
import {bustForm} from '../bust.js';
import {commandPanel} from '../command-form.js';
import {h, show} from '../dom.js';
import {number, t} from '../language.js';
import {watcher} from '../live.js';
import {figure, panel, table} from '../parts.js';
import {haltsPanel, pricesPanel} from './controls.js';

const RATE_MILLIS = 5000;

export function operationsPage({maySend}) {
  const isOperator = maySend && session.role === 'operator';
  const [figures, sessions, latency] = [h('div.figures'), h('div'), h('div.halves')];
  const prices = pricesPanel(isOperator);
  const samples = [];
  let latest;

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

  watcher(operations => {
    latest = operations;
    drawFigures();
    show(
      sessions,
      table(
        [
          [t('user'), each => h('strong', each.user)],
          [t('agent'), each => each.agent || t(`role.${each.role}`)],
          [
            '',
            each =>
              h('span.badge', {class: each.connected ? 'open' : 'closed'}, t(each.connected ? 'connected' : 'away')),
          ],
          [t('address'), each => each.address, 'muted wide'],
          [t('nextIn'), each => number(each.next_in), 'number wide'],
          [t('nextOut'), each => number(each.next_out), 'number wide'],
        ],
        operations.sessions,
      ),
    );
    show(latency, histogram(t('batchLatency'), operations.latency), histogram(t('syncTime'), operations.sync));
    prices.draw(operations);
  })('operations');
  // The clock ticks when nothing else does, and so lets the rates fall to zero.
  watcher(() => latest && drawFigures())('status');
  return [
    h(
      'div.column',
      panel('vitals', t('exchange'), figures),
      panel('sessions', t('fixSessions'), sessions),
      panel('latency', t('latency'), latency),
    ),
    h(
      'div.column',
      haltsPanel(isOperator),
      prices,
      isOperator && [panel('bust', t('bustTitle'), bustForm()), commandPanel(t('anyCommand'))],
    ),
  ];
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
