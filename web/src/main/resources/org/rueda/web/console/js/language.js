// Words and numbers in Spanish or English.
import {COMMANDS, PHRASES, REFUSALS} from './spanish.js';
import {WORDS as CODES} from './words.js';
import {SCREENS} from './words/screens.js';

const WORDS = {...CODES, ...SCREENS};

export const language = localStorage.getItem('language') ?? (navigator.language.startsWith('es') ? 'es' : 'en');

const isSpanish = language === 'es';
const locale = isSpanish ? 'es-AR' : 'en-US';
const mark = isSpanish ? ',' : '.';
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

/** The server explains in English, with the figures, so Spanish adds the reason in front. */
export function explain(error) {
  return isSpanish && REFUSALS[error.code] ? `${REFUSALS[error.code]} (${error.message})` : error.message;
}

export function describe(action, english) {
  return (isSpanish && COMMANDS[action]) || english;
}

/** A field's label. A few mean something else in one command than in the rest. */
export function fieldName(action, name) {
  return t(Object.hasOwn(WORDS, `${action}.${name}`) ? `${action}.${name}` : name);
}

/** One of a field's values. Most are the market's own codes, and have no words. */
export function choiceName(field, value) {
  return Object.hasOwn(WORDS, `${field}.${value}`) ? t(`${field}.${value}`) : value;
}

export function quotaName(name) {
  return isSpanish ? PHRASES.reduce((text, [english, spanish]) => text.replace(english, spanish), name) : name;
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

/** What was typed, as the server takes it. Either decimal mark will do, unless it could be one of thousands. */
export function decimal(text) {
  const parts = /^(-?\d*)(?:([.,])(\d+))?$/.exec(text.trim());
  const isDoubtful = parts?.[2] && parts[2] !== mark && parts[3].length === 3 && Number(parts[1]) !== 0;
  if (!parts || isDoubtful || !/\d/.test(text)) throw new Error(t('notANumber', text, mark));
  return parts[2] ? `${parts[1].replace(/^(-?)$/, sign => `${sign}0`)}.${parts[3]}` : parts[1];
}
