// The operator's work, a tab for each task. An auditor sees the same, with no buttons.
import {h} from '../dom.js';
import {t} from '../language.js';
import {address} from '../parts.js';
import {closesTab} from './closes.js';
import {listingsTab} from './listings.js';
import {membersTab} from './members.js';
import {paymentsTab} from './payments.js';
import {sessionTab} from './session.js';
import {settingsTab} from './settings.js';

const TABS = {
  session: sessionTab,
  closes: closesTab,
  listings: listingsTab,
  members: membersTab,
  payments: paymentsTab,
  settings: settingsTab,
};

export function operationsPage({tab}) {
  const current = Object.hasOwn(TABS, tab) ? tab : 'session';
  const link = name =>
    h('a', {href: address('operations', {tab: name}), 'aria-current': name === current && 'page'}, t(`tab.${name}`));
  return [h('nav.subpages', Object.keys(TABS).map(link)), ...TABS[current]()];
}
