// The frame around the pages: login, navigation, and the market's clock.
import {chosen, get, logIn, logOut, session} from './api.js';
import {auditPage} from './audit/page.js';
import {clearingPage} from './clearing/page.js';
import {h, show} from './dom.js';
import {clock, day, explain, language, switchLanguage, t} from './language.js';
import {connect, leavePage, watcher} from './live.js';
import {marketPage} from './market/page.js';
import {operationsPage} from './operations/page.js';
import {field, form} from './parts.js';

const brand = () => h('span.brand', h('img', {src: 'icon.svg', alt: ''}), 'Rueda');
const languageButton = () => h('button.quiet', {id: 'language', type: 'button', onclick: switchLanguage}, t('other'));

function loginPage() {
  const user = h('input', {name: 'user', autocomplete: 'username', autocapitalize: 'none', required: true});
  const password = h('input', {name: 'password', type: 'password', autocomplete: 'current-password', required: true});
  document.body.append(
    form(
      'form.login.panel',
      () => logIn(user.value.trim(), password.value),
      h('header', brand(), languageButton()),
      h('p.muted', t('tagline')),
      field(t('user'), user),
      field(t('password'), password),
      h('button.primary', t('logIn')),
    ),
  );
  user.focus();
}

function statusLine(status) {
  const state = status.halted ? 'halted' : status.phase;
  return [
    h('span.badge', {class: state}, t(`market.${state}`)),
    status.duty !== 'leader' &&
      h('span.badge.halted', t(`duty.${status.duty}`), status.leader && ` → ${status.leader}`),
    h('span', `${day(status.time)} `, h('strong', clock(status.time))),
    h(
      'span.muted.wide',
      `${t(`step.${status.next_step}`)} ${status.next_step_time.slice(11, 16)} · ${status.rulebook}`,
    ),
  ];
}

async function start() {
  const [status, {accounts}] = await Promise.all([get('status'), get('accounts')]);
  accounts.sort((a, b) => b.client - a.client);
  if (!accounts.some(each => each.account === chosen.account)) chosen.account = accounts[0]?.account;
  const context = {
    accounts,
    records: status.records,
    maySend: ['agent', 'operator'].includes(session.role) && status.duty !== 'read_only',
  };
  const pages = {market: marketPage, clearing: clearingPage};
  if (!session.agent) Object.assign(pages, {audit: auditPage, operations: operationsPage});

  const nav = h('nav');
  const line = h('div.status');
  const main = h('main');
  const who = h('span.who', h('strong', session.user), ` ${session.agent || t(`role.${session.role}`)}`);
  document.body.append(
    h(
      'header.top',
      brand(),
      nav,
      line,
      h('div.user', who, languageButton(), h('button.quiet', {id: 'logout', onclick: logOut}, t('logOut'))),
    ),
    h('p.banner', {role: 'alert'}, t('offline')),
    main,
  );
  connect();
  watcher(now => show(line, statusLine(now)), {lasting: true})('status');

  const route = () => {
    const current = Object.keys(pages).find(name => `#${name}` === location.hash) ?? 'market';
    show(
      nav,
      Object.keys(pages).map(name => h('a', {href: `#${name}`, 'aria-current': name === current && 'page'}, t(name))),
    );
    leavePage();
    main.className = current;
    main.replaceChildren(...pages[current](context).filter(Boolean));
  };
  addEventListener('hashchange', route);
  route();
}

document.documentElement.lang = language;
if (session) start().catch(error => document.body.append(h('p.outcome.bad', explain(error))));
else loginPage();
