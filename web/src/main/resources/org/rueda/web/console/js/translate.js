// Puts the server's English sentences into Spanish, with their names and figures.
import {CLEARING_SENTENCES} from './sentences/clearing.js';
import {REFUSAL_SENTENCES} from './sentences/refusals.js';
import {SETUP_SENTENCES} from './sentences/setup.js';
import {STATEMENT_SENTENCES} from './sentences/statement.js';
import {TRACE_SENTENCES} from './sentences/trace.js';

/** In the English, `{}` is a name, `{n}` a number, and `{s}` a phrase that has a Spanish of its own. */
const GAPS = {'{}': '(.*?)', '{n}': '(-?\\d+(?:\\.\\d+)?)', '{s}': '(.*?)'};
const GAP = /(\{[ns]?\})/;

const SENTENCES = [REFUSAL_SENTENCES, CLEARING_SENTENCES, SETUP_SENTENCES, STATEMENT_SENTENCES, TRACE_SENTENCES];

const PATTERNS = SENTENCES.flat().map(([english, spanish]) => {
  const parts = english.split(GAP);
  const source = parts.map((part, i) => (i % 2 ? GAPS[part] : part.replace(/[.*+?^$|()[\]\\]/g, '\\$&')));
  return {pattern: new RegExp(`^${source.join('')}$`), gaps: parts.filter((_, i) => i % 2), spanish};
});

/** Null unless all of it has a Spanish. */
export function translate(text) {
  if (!text) return text;
  for (const {pattern, gaps, spanish} of PATTERNS) {
    const values = pattern
      .exec(text)
      ?.slice(1)
      .map((value, i) => (gaps[i] === '{s}' ? translate(value) : gaps[i] === '{n}' ? figure(value) : value));
    if (values && !values.includes(null)) return spanish.replace(/\{(\d)\}/g, (_, n) => values[n]);
  }
  return null;
}

const figure = digits => digits.replace('.', ',');
