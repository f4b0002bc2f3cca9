// A file of closes. Every row is read and shown beside its last price before any is sent.
import {command, get} from '../api.js';
import {agree} from '../dialog.js';
import {h} from '../dom.js';
import {counted, decimal, explain, number, price, t} from '../language.js';
import {mixed, notice} from '../outcome.js';
import {badge, button, percentMove} from '../parts.js';
import {table} from '../table.js';

const MAX_BYTES = 1 << 20;
const FAULTS_SHOWN = 10;
const LARGE_MOVE_PCT = 25;
const SYMBOL = /^(symbol|s[ií]mbolo|especie)$/i;
const PRICE = /^(price|close|precio|cierre)$/i;

export function moveFrom(last, now) {
  const move = percentMove(last, now);
  return move && Math.abs(move.percent) >= LARGE_MOVE_PCT ? badge(move.textContent, 'halted') : move;
}

export function uploadButton() {
  const input = h('input', {type: 'file', name: 'closes', accept: '.csv,.txt', hidden: true});
  input.onchange = () => {
    const [file] = input.files;
    input.value = '';
    if (file) notice.run(() => upload(file), file.name);
  };
  return [input, button(t('uploadCloses'), () => input.click())];
}

/** Rows of a symbol and a price; with a header, among other columns. Between commas the decimal mark is a point. */
function readRows(text, known) {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, i) => [i + 1, line])
    .filter(([, line]) => /[^\s,;]/.test(line));
  const separator = [';', '\t', ','].find(each => lines[0]?.[1].includes(each)) ?? ',';
  const cells = line => line.split(separator).map(cell => cell.trim().replace(/^"(.*)"$/, '$1'));
  const first = cells(lines[0]?.[1] ?? '');
  const named = [SYMBOL, PRICE].map(name => first.findIndex(cell => name.test(cell)));
  const hasHeader = !named.includes(-1);
  const [symbolAt, priceAt] = hasHeader ? named : [0, 1];
  const seen = new Set();
  return lines.slice(hasHeader ? 1 : 0).map(([line, rest]) => {
    const row = cells(rest);
    const [symbol, figure] = [row[symbolAt], row[priceAt]];
    try {
      if (row.length !== (hasHeader ? first.length : 2)) throw new Error(t('badColumns'));
      if (!known.has(symbol)) throw new Error(t('unknownSymbol', symbol));
      if (seen.has(symbol)) throw new Error(t('givenTwice', symbol));
      seen.add(symbol);
      return {
        ...known.get(symbol),
        symbol,
        price: separator === ',' && /^\d+\.\d+$/.test(figure) ? figure : decimal(figure),
      };
    } catch (error) {
      return {fault: `${t('atLine', line)}: ${error.message}`};
    }
  });
}

async function upload(file) {
  if (file.size > MAX_BYTES) throw new Error(t('fileTooLarge'));
  const [text, {spots}, {series}] = await Promise.all([file.text(), get('operations'), get('market')]);
  const known = new Map([
    ...series.map(each => [each.symbol, {action: 'settle', last: each.official ?? each.previous}]),
    ...spots.map(each => [each.symbol, {action: 'spot', last: each.price}]),
  ]);
  const rows = readRows(text, known);
  const faults = rows.filter(row => row.fault).map(row => row.fault);
  if (faults.length || !rows.length)
    throw new Error([t('notSent'), ...(rows.length ? faults.slice(0, FAULTS_SHOWN) : [t('noRows')])].join('\n'));
  const columns = [
    [t('symbol'), row => row.symbol],
    [t('last'), row => price(row.last), 'number'],
    [t('price'), row => h('strong', price(Number(row.price))), 'number'],
    [t('change'), row => moveFrom(row.last, Number(row.price)), 'number'],
  ];
  await agree(t('uploadCloses'), h('strong', t('reaches', counted('nPrices', rows.length))), table(columns, rows));
  const refusals = [];
  for (const {action, symbol, price: close} of rows) {
    await command(action, {symbol, price: close}).catch(error => {
      if (error.isUnanswered) throw error;
      refusals.push(h('span.block', `${symbol}: ${explain(error)}`));
    });
  }
  const entered = `${file.name}. ${t('pricesEntered', number(rows.length - refusals.length), number(rows.length))}`;
  return refusals.length ? mixed(entered, refusals) : entered;
}
