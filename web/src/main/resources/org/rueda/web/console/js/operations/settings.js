// The market's settings as they stand, and the commands that have no screen of their own.
import {may} from '../api.js';
import {formButton} from '../commands/form.js';
import {send} from '../commands/send.js';
import {formDialog} from '../dialog.js';
import {h, show} from '../dom.js';
import {day, describeSetting, t} from '../language.js';
import {watcher} from '../live.js';
import {button, buttons, detail, field, options, panel} from '../parts.js';
import {stillTable, table} from '../table.js';

function changeForm(setting) {
  const {key, value} = setting;
  const input = ['true', 'false'].includes(value)
    ? h(
        'select',
        {name: 'value'},
        options(
          [
            ['true', t('yes')],
            ['false', t('no')],
          ],
          value,
        ),
      )
    : h('input', {name: 'value', value});
  function read() {
    if (input.value.includes('|')) throw new Error(t('oneSetting'));
    return {settings: `${key}=${input.value.trim()}`};
  }
  formDialog(
    key,
    {
      read,
      name: values => values.settings,
      send: values => send('configure', values, {warns: [t('wasSet', value)]}),
      verb: t('save'),
    },
    h('p.muted', describeSetting(setting)),
    field(t('settingValue'), input),
  );
}

function holidayTable(rows) {
  const answer = name => [t(name), each => t(each[name] ? 'yes' : 'no')];
  return table([[t('date'), each => day(each.date)], answer('trading'), answer('settlement')], rows);
}

export function settingsTab() {
  const list = stillTable(
    [
      [t('setting'), each => [h('code', each.key), detail(describeSetting(each))], 'prose'],
      [t('value'), each => h('strong', {true: t('yes'), false: t('no')}[each.value] ?? each.value), 'prose'],
      may.operate && ['', each => button(t('changeIt'), () => changeForm(each)), 'number'],
    ],
    each => each.key,
  );
  const find = h('input', {
    type: 'search',
    name: 'find',
    placeholder: t('findSetting'),
    'aria-label': t('findSetting'),
    oninput: draw,
  });
  const holidays = h('div');
  let all = [];
  function draw() {
    list.draw(
      all.filter(each =>
        `${each.key} ${describeSetting(each)}`.toLowerCase().includes(find.value.trim().toLowerCase()),
      ),
    );
  }
  watcher(reference => {
    all = reference.settings;
    show(holidays, holidayTable(reference.holidays));
    draw();
  })('reference');
  const rulebook = h('p.muted');
  watcher(status => show(rulebook, t('rulebookInForce', status.rulebook)))('status');
  const others = ['beacon', 'underlying_price', 'cancel_all', 'cancel_quotes'].map(action =>
    formButton(action, {hidden: ['kind']}),
  );
  return [
    h('div.column', panel('settings', [t('tab.settings'), find], rulebook, list)),
    h(
      'div.column.first',
      may.operate && panel('others', t('otherTasks'), buttons(others)),
      panel('holidays', [t('holidays'), may.operate && formButton('holiday')], holidays),
    ),
  ];
}
