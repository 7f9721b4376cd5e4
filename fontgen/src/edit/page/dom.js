// Small helpers for the document. Text from a file only ever goes into text nodes.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} named ${id}`);
  return element;
}

/** @param {string} id */
export const input = (id) => byId(id, HTMLInputElement);
/** @param {string} id */
export const choice = (id) => byId(id, HTMLSelectElement);
/** @param {string} id */
export const button = (id) => byId(id, HTMLButtonElement);
/** @param {string} id */
export const element = (id) => byId(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function create(tag, properties, ...children) {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/**
 * Sets the value of a field, unless the user is in the middle of typing it.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {string | number | undefined} value
 */
export function show(field, value) {
  if (!field.dataset.isTyped) field.value = String(value ?? '');
}

/**
 * A screen reader reads a live region again whenever it is written, so only a new text is.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

document.addEventListener('input', ({ target }) => {
  if (target instanceof HTMLElement && target === document.activeElement && !target.matches('[type=range], [type=color]')) target.dataset.isTyped = 'yes';
}, true);
for (const type of ['change', 'focusout']) {
  document.addEventListener(type, ({ target }) => target instanceof HTMLElement && delete target.dataset.isTyped, true);
}

/**
 * Returns a function that says whether any of its arguments differs from the last call's.
 * @returns {(...values: unknown[]) => boolean}
 */
export function changeDetector() {
  /** @type {unknown[]} */
  let known = [];
  return (...values) => {
    const hasChanged = values.length !== known.length || values.some((value, index) => value !== known[index]);
    known = values;
    return hasChanged;
  };
}

/** @type {Record<string, import('./state.js').Pair | undefined>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Calls `move` for each movement of the pointer that went down in `event`, and `end` when it is released.
 * @param {PointerEvent} event
 * @param {(event: PointerEvent) => void} move
 * @param {() => void} [end]
 */
export function drag({ currentTarget: target, pointerId }, move, end) {
  if (!(target instanceof HTMLElement)) return;
  target.setPointerCapture(pointerId);
  target.addEventListener('pointermove', move);
  target.addEventListener('lostpointercapture', () => {
    target.removeEventListener('pointermove', move);
    end?.();
  }, { once: true });
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
