import {chosen} from '../api.js';
import {h, show} from '../dom.js';
import {t} from '../language.js';
import {watcher} from '../live.js';
import {options} from '../parts.js';

/** `choose(symbol)` hears of the first choice too. */
export function underlyingPicker(choose) {
  const picker = h('select', {name: 'underlying', 'aria-label': t('underlying')});
  picker.onchange = () => choose((chosen.underlying = picker.value));
  watcher(({underlyings}) => {
    const isFirst = !picker.length;
    show(
      picker,
      options(
        underlyings.map(each => each.symbol),
        chosen.underlying,
      ),
    );
    if (isFirst && picker.value) choose(picker.value);
  })('reference');
  return picker;
}
