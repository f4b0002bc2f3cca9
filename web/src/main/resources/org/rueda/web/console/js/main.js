// The frame around the pages: login, navigation, and the market's clock.
import {chosen, farewell, get, logIn, logOut, may, session} from './api.js';
import {auditPage} from './audit/page.js';
import {accountPage} from './clearing/account.js';
import {accountsPage} from './clearing/accounts.js';
import {tradesPage} from './clearing/trades.js';
import {h, ignoreRepeats, show} from './dom.js';
import {clock, day, explain, language, switchLanguage, t} from './language.js';
import {connect, leavePage, watcher} from './live.js';
import {marketPage} from './market/page.js';
import {operationsPage} from './operations/page.js';
import {form, notice} from './outcome.js';
import {badge, button, buttons, detail, field} from './parts.js';
import {reportsPage} from './reports.js';
import {riskPage} from './risk/page.js';

const PAGES = {
  market: marketPage,
  accounts: accountsPage,
  account: accountPage,
  trades: tradesPage,
  reports: reportsPage,
};
const STAFF_PAGES = {risk: riskPage, audit: auditPage, operations: operationsPage};

const brand = () => h('span.brand', h('img', {src: 'icon.svg', alt: ''}), 'Rueda');
const languageButton = () => h('button.quiet', {id: 'language', type: 'button', onclick: switchLanguage}, t('other'));
const logOutButton = () => h('button.quiet', {id: 'logout', onclick: logOut}, t('logOut'));

function loginPage() {
  const user = h('input', {name: 'user', autocomplete: 'username', autocapitalize: 'none', required: true});
  const password = h('input', {name: 'password', type: 'password', autocomplete: 'current-password', required: true});
  document.body.append(
    form(
      'form.login.panel',
      {read: () => [user.value.trim(), password.value], send: values => logIn(...values)},
      h('header', brand(), languageButton()),
      h('p.muted', t('tagline')),
      farewell && h('p.farewell', {class: farewell !== 'asked' && 'warn', role: 'status'}, t(`farewell.${farewell}`)),
      field(t('user'), user),
      field(t('password'), password),
      h('button.primary', t('logIn')),
    ),
  );
  user.focus();
}

function failurePage(error) {
  document.body.append(
    h(
      'div.login.panel',
      h('header', brand(), languageButton()),
      h('p.bad.prose', {role: 'alert'}, explain(error)),
      buttons(
        button(t('tryAgain'), () => location.reload()),
        logOutButton(),
      ),
    ),
  );
}

function statusLine(status) {
  const state = status.halted ? 'halted' : status.phase;
  return [
    badge(t(`market.${state}`), state),
    status.duty !== 'leader' && badge([t(`duty.${status.duty}`), status.leader && ` → ${status.leader}`], 'halted'),
    h(
      'span',
      `${day(status.time)} `,
      h('strong', clock(status.time)),
      detail(`${t(`step.${status.next_step}`)} ${status.next_step_time.slice(11, 16)}`),
    ),
  ];
}

async function start() {
  const [status, {accounts}] = await Promise.all([get('status'), get('accounts')]);
  if (!accounts.some(each => each.account === chosen.account))
    chosen.account = (accounts.find(each => each.client) ?? accounts[0])?.account;
  may.send = ['agent', 'operator'].includes(session.role) && status.duty !== 'read_only';
  may.operate = may.send && session.role === 'operator';
  const pages = {...PAGES, ...(!session.agent && STAFF_PAGES)};

  const [nav, line, main] = [h('nav'), h('div.status'), h('main')];
  const who = h('span.who', h('strong', session.user), detail(session.agent || t(`role.${session.role}`)));
  const banner = h('p.banner', {role: 'alert'}, t('offline'));
  const top = h('header.top', brand(), nav, h('div.aside', line, h('div.user', who, languageButton(), logOutButton())));
  document.body.append(top, banner, main, notice);
  connect();
  watcher(now => show(line, statusLine(now)), {lasting: true})('status');
  watcher(() => {}, {lasting: true})('accounts');

  const route = () => {
    const [name, values] = location.hash.slice(1).split('?');
    const current = Object.hasOwn(pages, name) ? name : session.role === 'auditor' ? 'audit' : 'market';
    const tab = page => h('a', {href: `#${page}`, 'aria-current': page === current && 'page'}, t(`page.${page}`));
    show(nav, Object.keys(pages).map(tab));
    leavePage();
    notice.clear();
    document.querySelectorAll('dialog').forEach(dialog => dialog.close());
    main.className = current;
    main.replaceChildren(...pages[current](Object.fromEntries(new URLSearchParams(values))).filter(Boolean));
    scrollTo(0, 0);
  };
  addEventListener('hashchange', route);
  route();
}

document.documentElement.lang = language;
ignoreRepeats();
if (session) start().catch(failurePage);
else loginPage();
