// The draws, each of which can be held again here and compared with the journal.
import {get} from '../api.js';
import {h, show} from '../dom.js';
import {clock, day, number, t} from '../language.js';
import {outcome} from '../outcome.js';
import {button, buttons, detail, panel} from '../parts.js';
import {table} from '../table.js';
import {drawAgain, sha256} from './draw-again.js';

const PICKS_SHOWN = 100;

export function drawsPanel() {
  const [list, result, line] = [h('div'), h('div', {id: 'draw-check'}), outcome()];
  const date = h('input', {type: 'date', 'aria-label': t('date')});

  function load() {
    return line.run(async () => {
      const {rows, truncated} = await get('reports/draws', {date: date.value || 'all', limit: 2000});
      show(
        list,
        table(
          [
            [t('date'), draw => [day(draw.time), detail(clock(draw.time))]],
            [t('symbol'), draw => draw.symbol],
            [t('lots'), draw => number(draw.lots), 'number'],
            ['', draw => button(t('checkDraw'), () => line.run(() => check(draw))), 'number'],
          ],
          rows.toReversed(),
          {empty: t('noDraws')},
        ),
      );
      return truncated ? t('truncated') : null;
    });
  }

  async function check(draw) {
    show(result);
    if (!crypto.subtle) throw new Error(t('needsHttps'));
    const rowsOf = async route =>
      (await get(route, {date: draw.date, symbol: draw.symbol})).rows.filter(row => row.seed === draw.seed);
    const [writers, assigned] = [await rowsOf('audit/pools'), await rowsOf('audit/assigned')];
    const picks = await drawAgain(draw.seed, writers, draw.lots);
    const accounts = [...new Set([...writers, ...assigned].map(row => row.account))].map(account => ({
      ...writers.find(row => row.account === account),
      account,
      here: picks.filter(pick => pick.account === account).length,
      journal: assigned.filter(row => row.account === account).reduce((total, row) => total + row.lots, 0),
    }));
    const verdict = (isSound, key) =>
      h('p', {class: isSound ? 'up' : 'down'}, `${isSound ? '✓' : '✗'} ${t(isSound ? key : `${key}Not`)}`);
    show(
      result,
      verdict(
        (await sha256(draw.secret)) === draw.commitment &&
          draw.seed.startsWith(`${draw.secret},${draw.symbol},${draw.date}`),
        'committed',
      ),
      verdict(picks.length === draw.lots && accounts.every(row => row.here === row.journal), 'sameWriters'),
      h('p.muted', `${t('seed')} `, h('code', draw.seed)),
      table(
        [
          [t('writer'), row => row.account],
          [t('covered'), row => number(row.covered), 'number'],
          [t('uncovered'), row => number(row.uncovered), 'number'],
          [t('inBrowser'), row => number(row.here), 'number'],
          [t('inJournal'), row => number(row.journal), 'number'],
        ],
        accounts,
      ),
      h(
        'details',
        h('summary', t('picks')),
        table(
          [
            ['#', pick => pick.number, 'number'],
            ['SHA-256', pick => h('code', `${pick.hash.slice(0, 16)}…`)],
            [t('lot'), pick => `${number(pick.lot)} / ${number(pick.remaining)}`, 'number'],
            [t('writer'), pick => pick.account],
          ],
          picks.slice(0, PICKS_SHOWN),
        ),
      ),
    );
  }

  const heading = [t('draws'), buttons(date, button(t('showIt'), load))];
  return Object.assign(panel('draws', heading, list, line, result), {load});
}
