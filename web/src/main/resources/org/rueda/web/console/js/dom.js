// Building and updating the page. Strings only ever become text nodes.

const SVG_TAGS = new Set(['svg', 'g', 'path', 'line', 'circle', 'rect', 'text', 'title']);

/** An element. `h('td.number', {onclick}, text)`: classes follow the tag, and the properties may be left out. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split('.');
  const element = SVG_TAGS.has(tag)
    ? document.createElementNS('http://www.w3.org/2000/svg', tag)
    : document.createElement(tag);
  const properties = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(properties)) {
    if (name === 'class') classes.push(...(value || '').split(' '));
    else if (name === 'share') element.style.setProperty('--share', `${Math.min(100, 100 * value).toFixed(1)}%`);
    else if (name.startsWith('on')) element[name] = value;
    else if (isShown(value)) element.setAttribute(name, value === true ? '' : value);
  }
  element.classList.add(...classes.filter(Boolean));
  element.append(...rest.flat(Infinity).filter(isShown));
  return element;
}

function isShown(value) {
  return value !== null && value !== undefined && value !== false;
}

/**
 * Gives an element these children, keeping the nodes that it can, so that a live update loses no click, focus or
 * scroll. A node with another `data-key` is never reused: a button must not change its meaning under the pointer.
 */
export function show(parent, ...children) {
  reconcile(parent, [...h('div', null, children).childNodes]);
}

/** The second click of a double click, and a key held down, never press anything that is not marked `repeats`. */
export function ignoreRepeats() {
  const ignore = event => {
    if (event.target.closest('.repeats')) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('click', event => event.detail > 1 && event.target.closest('button') && ignore(event), true);
  addEventListener('keydown', event => event.repeat && event.key === 'Enter' && ignore(event), true);
}

function reconcile(parent, wanted) {
  const choice = parent.nodeName === 'SELECT' && parent.length > 0 ? parent.value : null;
  const present = new Map([...parent.childNodes].map(node => [identity(node), []]));
  parent.childNodes.forEach(node => present.get(identity(node)).push(node));
  const kept = wanted.map(node => present.get(identity(node))?.shift());
  present.forEach(left => left.forEach(node => node.remove()));
  let place = parent.firstChild;
  wanted.forEach((node, i) => {
    const old = kept[i];
    if (old && old === place) place = place.nextSibling;
    else parent.insertBefore(old ?? node, place);
    if (old && node.nodeType !== Node.TEXT_NODE) update(old, node);
    else if (old && old.data !== node.data) old.data = node.data;
  });
  // A list keeps its choice. If that is gone it has none, rather than a neighbour that nobody chose.
  if (choice !== null && parent.value !== choice) parent.value = choice;
}

const identity = node => `${node.nodeName} ${node.dataset?.key}`;

function update(old, node) {
  for (const name of new Set([...old.getAttributeNames(), ...node.getAttributeNames()])) {
    const value = node.getAttribute(name);
    if (value === old.getAttribute(name)) continue;
    if (value === null) old.removeAttribute(name);
    else if (name === 'style') old.style.cssText = value;
    else old.setAttribute(name, value);
  }
  old.onclick = node.onclick;
  reconcile(old, [...node.childNodes]);
}
