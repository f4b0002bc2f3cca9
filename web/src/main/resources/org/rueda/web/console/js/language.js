// Words and numbers in Spanish or English.
import {COMMANDS, REFUSALS} from './spanish.js';
import {translate} from './translate.js';
import {WORDS as CODES} from './words.js';
import {ACTIONS} from './words/actions.js';
import {AUDIT} from './words/audit.js';
import {CLEARING} from './words/clearing.js';
import {COMMON} from './words/common.js';
import {FIELDS} from './words/fields.js';
import {MARKET} from './words/market.js';
import {OPERATIONS} from './words/operations.js';
import {SETTINGS} from './words/settings.js';

export const language = localStorage.getItem('language') ?? (navigator.language.startsWith('es') ? 'es' : 'en');

const WORDS = {...CODES, ...COMMON, ...FIELDS, ...ACTIONS, ...MARKET, ...CLEARING, ...AUDIT, ...OPERATIONS};
const isSpanish = language === 'es';
const locale = isSpanish ? 'es-AR' : 'en-US';
const [mark, thousands] = isSpanish ? [',', '.'] : ['.', ','];
const formats = new Map();

export function switchLanguage() {
  localStorage.setItem('language', isSpanish ? 'en' : 'es');
  location.reload();
}

/** The words for a key, with each `{n}` filled in. A value that the console has no words for stands as it is. */
export function t(key, ...values) {
  const text = Object.hasOwn(WORDS, key) ? WORDS[key][isSpanish ? 1 : 0] : key.replaceAll('_', ' ');
  return text.replace(/\{(\d)\}/g, (all, n) => values[n] ?? all);
}

/** So many of something. The words have the singular, a bar, and the plural. */
export const counted = (key, amount) => t(key, number(amount)).split('|')[Math.abs(amount) === 1 ? 0 : 1];

/** One of the server's sentences, which are in English. */
export const say = text => (isSpanish && translate(text)) || text;

/** An error or a warning. Where its detail has no Spanish, the cause in Spanish goes in front. */
export function explain({code, message}) {
  if (!isSpanish || !code) return capital(message);
  return capital(translate(message) ?? (REFUSALS[code] ? `${REFUSALS[code]} (${message})` : message));
}

/** A setting's or a field's name stays as it is spelt. */
export const capital = text => (/^\w*[._]\w/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1));

export const describe = (action, english) => (isSpanish && COMMANDS[action]) || english;
export const describeSetting = ({key, description}) => (isSpanish && SETTINGS[key]) || description;

/** A field's or a column's label. A few mean something else in one command or report than in the rest. */
export function fieldName(owner, name) {
  return t(Object.hasOwn(WORDS, `${owner}.${name}`) ? `${owner}.${name}` : name);
}

/** One of a field's values. Those that are names, or the market's own codes, stand as they are. */
export function choiceName(field, value) {
  if (Object.hasOwn(WORDS, `${field}.${value}`)) return t(`${field}.${value}`);
  return ['yes', 'no'].includes(value) ? t(value) : value;
}

export function number(value, least = 0, most = 6) {
  if (value === null || value === undefined) return '–';
  const key = `${least} ${most}`;
  if (!formats.has(key)) {
    formats.set(
      key,
      new Intl.NumberFormat(locale, {
        minimumFractionDigits: least,
        maximumFractionDigits: most,
        signDisplay: 'negative',
      }),
    );
  }
  return formats.get(key).format(value);
}

export const price = value => number(value, 2);
export const money = value => number(value, 2, 2);
export const signed = (value, format = money) => (value > 0 ? '+' : '') + format(value);
export const clock = time => time.slice(11, 19);

export function day(date) {
  return new Date(date.slice(0, 10))
    .toLocaleDateString(isSpanish ? locale : 'en-GB', {
      day: 'numeric',
      month: 'short',
      year: 'numeric',
      timeZone: 'UTC',
    })
    .replaceAll(' de ', ' ');
}

/** A number as it is typed. */
export function typed(value) {
  return String(value).replace('.', mark);
}

export const moment = time => `${day(time)} ${time.slice(11, 16)}`;

const isGrouped = (digits, separator) => new RegExp(`^-?[1-9]\\d{0,2}([${separator}]\\d{3})+$`).test(digits);

/** A whole number as the server takes it. "1.000" is a thousand in Spanish and refused in English: it is never 1. */
export function whole(text) {
  const digits = text.trim();
  if (/^-?\d+$/.test(digits) || isGrouped(digits, thousands)) return digits.replaceAll(thousands, '');
  throw new Error(t('notWhole', text));
}

/** What was typed, as the server takes it. Either decimal mark will do, unless it could be one of thousands. */
export function decimal(text) {
  const [before, ...after] = text.trim().split(mark);
  const isPlainlyGrouped = isGrouped(before, thousands) && (after.length > 0 || before.split(thousands).length > 2);
  const plain = isPlainlyGrouped ? text.trim().replaceAll(thousands, '') : text.trim();
  const parts = /^(-?\d*)(?:[.,](\d+))?$/.exec(plain);
  if (!parts || isGrouped(plain, thousands) || !/\d/.test(plain)) throw new Error(t('notANumber', text, mark));
  return parts[2] ? `${parts[1].replace(/^(-?)$/, sign => `${sign}0`)}.${parts[2]}` : parts[1];
}
