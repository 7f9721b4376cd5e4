// The settings at the left, and which parts of the page show.

import { byId, button, choice, create, input, setText, show } from './dom.js';
import { CODE_KEYS, GRID_KEYS, INK_KEYS, LABEL_KEYS, STROKE_KEYS, asLines, fromLines, numbersOf, only, withValue, without } from './keys.js';
import { readAnew, setInk, setKeys, wholeReading } from './reading.js';
import { currentTable, currentView, editTable, hasTable, state, subscribe } from './state.js';

/** @import { Keys, Kind } from './state.js' */

const ENCODINGS = [
  ...['Unicode', 'ASCII', 'Latin-1', 'A00', 'A02', 'ST7032', 'Cyrillic-ROM', 'CP437', 'CP850', 'CP866', 'CP1250', 'CP1251', 'CP1252', 'KOI8-R', 'JIS-X-0201'],
  ...[2, 3, 4, 5, 7, 9, 10, 13, 14, 15, 16].map((part) => `ISO-8859-${part}`),
];
const COUNT_FIELDS = ['columns', 'rows', 'dots-wide', 'dots-high'].map(input);
const FIT_FIELDS = ['fit-width', 'fit-height'].map(input);
/** The largest picture, which is no limit for a side of `--fit` that is left empty. */
const NO_LIMIT = 16384;
const flags = byId('flags', HTMLTextAreaElement);
const keyFields = [...document.querySelectorAll('input')].filter((field) => field.dataset.key);
let isTypingCounts = false;

/** The words that a `data-when` can have, and whether each holds now. */
function conditions() {
  if (!hasTable()) return { loaded: state.isLoaded };
  const [{ kind, keys, drawing, sheet }, view] = [currentTable(), currentView()];
  const picture = !drawing && Boolean(view?.picture);
  const adjustable = picture && kind !== 'image' && !view?.isTemplate;
  const coded = !drawing && kind !== 'image' && (adjustable || 'first' in (view?.settings ?? {}) || 'first' in keys);
  return {
    table: true,
    [kind]: true,
    sprite: kind === 'cgram' && 'sprite' in keys,
    drawing: Boolean(drawing),
    picture,
    adjustable,
    coded,
    labelled: coded || (picture && kind !== 'image'),
    moving: adjustable && state.tool === 'move',
    outlines: /\.[ot]t[fc](\.gz)?$/i.test(sheet) || 'size' in (view?.settings ?? {}),
    animated: (view?.picture?.frames ?? 1) > 1,
  };
}

subscribe(() => {
  const holding = conditions();
  /** @param {string} word */
  const holds = (word) => Boolean(Reflect.get(holding, word.replace('!', ''))) !== word.startsWith('!');
  for (const part of document.querySelectorAll('[data-when]')) {
    const groups = part.getAttribute('data-when')?.split(' ') ?? [];
    part.toggleAttribute('hidden', !groups.every((group) => group.split('|').some(holds)));
  }
  if (!hasTable()) return;
  showKind();
  showCounts();
  showReading();
  const { keys } = currentTable();
  for (const field of keyFields) {
    const values = keys[field.dataset.key ?? ''];
    if (field.type === 'checkbox') field.checked = Boolean(values);
    else show(field, values?.join(''));
  }
  show(flags, asLines(keys));
});

function showKind() {
  const { kind, keys, drawing } = currentTable();
  const menu = choice('kind');
  menu.value = kind === 'cgram' && 'sprite' in keys ? 'sprite' : kind;
  /** A drawing cannot change between dots, strokes and one large picture. @param {string} name */
  const family = (name) => (['pla', 'sprite', 'image'].includes(name) ? name : 'dots');
  for (const option of menu.options) option.disabled = Boolean(drawing) && family(option.value) !== family(menu.value) && !(option.value === 'sprite' && drawing?.glyphs.length === 1 && kind !== 'pla');
}

function showCounts() {
  // Until all four are given, the table does not have them, so they stay as they are typed.
  isTypingCounts &&= COUNT_FIELDS.some((field) => field === document.activeElement);
  if (isTypingCounts) return;
  const [{ kind, keys }, view] = [currentTable(), currentView()];
  /** @type {Keys} */
  const usual = kind === 'cgram' || kind === 'cgrom' ? { cell: ['5x8'] } : {};
  const known = { ...usual, ...(view?.isRefused ? {} : view?.settings), ...keys };
  const [[columns, rows], [wide, high]] = [numbersOf(known, 'grid'), numbersOf(known, 'cell')];
  [columns, rows, wide, high].forEach((value, index) => show(COUNT_FIELDS[index], value));
}

function showReading() {
  const [{ keys }, whole] = [currentTable(), wholeReading()];
  const [, ink, hex] = /^((?:not:)?#|.*)(.*)$/.exec(whole.ink?.[0] ?? 'dark') ?? [];
  choice('ink').value = ink;
  input('ink-colour').hidden = !hex;
  if (hex) input('ink-colour').value = `#${hex}`;
  show(input('threshold'), whole.threshold?.[0] ?? 128);
  setText('threshold-value', whole.threshold?.[0] ?? '');
  choice('order').value = whole.order?.[0] ?? 'rows';
  const encoding = (whole.encoding?.[0] ?? 'Unicode').toLowerCase();
  choice('encoding').value = 'chars' in whole || 'chars-file' in whole ? '' : (ENCODINGS.find((own) => own.toLowerCase() === encoding) ?? '');
  show(input('first'), whole.first?.[0]);
  show(input('omit'), whole.omit?.[0]);
  FIT_FIELDS.forEach((field, axis) => show(field, numbersOf(keys, 'fit').map((side) => (side === NO_LIMIT ? '' : side))[axis]));
  choice('method').value = 'details' in keys ? 'details' : 'dither' in keys ? (keys.dither[0] ?? 'diffusion') : 'threshold' in keys || 'ink' in keys ? 'threshold' : 'auto';
  button('whole-picture').disabled = !('region' in keys);
}

choice('kind').onchange = () => {
  const [name, table] = [choice('kind').value, currentTable()];
  const kind = /** @type {Kind} */ (name === 'sprite' ? 'cgram' : name);
  // Images and strokes are read in other ways than dots, so a reading does not carry over to them.
  const keepsItsReading = ![kind, table.kind].some((own) => own === 'image' || own === 'pla');
  const keys = without(table.keys, 'sprite', ...(keepsItsReading ? [] : [...GRID_KEYS, ...INK_KEYS, ...LABEL_KEYS]));
  editTable({ kind, keys: name === 'sprite' ? { ...keys, sprite: [] } : keys });
};

function applyCounts() {
  isTypingCounts = true;
  const [columns, rows, wide, high] = COUNT_FIELDS.map((own) => own.valueAsNumber);
  const { kind, keys } = currentTable();
  if (!(columns >= 1 && rows >= 1 && (kind === 'pla' || (wide >= 1 && high >= 1)))) return;
  const kept = 'origin' in keys ? {} : only(keys, 'region', 'ink');
  readAnew({ ...kept, grid: [`${columns}x${rows}`], ...(kind === 'pla' ? {} : { cell: [`${wide}x${high}`] }) }, COUNT_FIELDS);
}
for (const field of COUNT_FIELDS) {
  field.oninput = applyCounts;
  // Enter confirms numbers that were only guessed.
  field.onkeydown = ({ key }) => void (key === 'Enter' && applyCounts());
}
button('guess-again').onclick = () => readAnew({});

function chooseInk() {
  const ink = choice('ink').value;
  setInk(ink.endsWith('#') ? ink + input('ink-colour').value.slice(1) : ink);
}
choice('ink').onchange = chooseInk;
input('ink-colour').onchange = chooseInk;
input('threshold').oninput = () => {
  const keys = currentTable().kind === 'image' ? without(currentTable().keys, 'details') : wholeReading();
  setKeys(withValue(keys, 'threshold', input('threshold').value), input('threshold'));
};

choice('encoding').append(create('option', { value: '', disabled: true }, 'An order of its own'), ...ENCODINGS.map((name) => create('option', {}, name)));
choice('encoding').onchange = () => setKeys({ ...without(wholeReading(), 'chars', 'chars-file', 'skip', 'unused'), encoding: [choice('encoding').value] });
for (const name of ['first', 'omit']) {
  input(name).onchange = () => setKeys(withValue(without(wholeReading(), 'chars', 'chars-file', 'skip', 'unused'), name, input(name).value.trim()));
}
// The cells are numbered in their order, so their labels are found again.
choice('order').onchange = () => setKeys({ ...without(wholeReading(), ...LABEL_KEYS, ...STROKE_KEYS), order: [choice('order').value] });
button('recognise').onclick = () => editTable({ keys: without(wholeReading(), ...CODE_KEYS), isVersion1: false });

for (const field of FIT_FIELDS) {
  field.oninput = () => {
    const sides = FIT_FIELDS.map((own) => (own.valueAsNumber >= 1 ? own.valueAsNumber : NO_LIMIT));
    setKeys(withValue(currentTable().keys, 'fit', sides.every((side) => side === NO_LIMIT) ? '' : sides.join('x')), FIT_FIELDS);
  };
}
choice('method').onchange = () => {
  const [method, keys] = [choice('method').value, without(currentTable().keys, 'details', 'dither')];
  if (method === 'auto') setKeys(without(keys, ...INK_KEYS));
  else if (method === 'details') setKeys({ ...without(keys, ...INK_KEYS), details: [] });
  else if (method === 'threshold') setKeys({ ink: ['dark'], ...keys });
  else setKeys({ ...keys, dither: [method] });
};
button('whole-picture').onclick = () => setKeys(without(currentTable().keys, 'region', 'picture-size'));

for (const field of keyFields) {
  field.oninput = () => {
    const name = field.dataset.key ?? '';
    // With the whole reading, the sheet is not searched again for each key that is typed.
    const keys = currentView()?.picture && currentTable().kind !== 'image' && !currentView()?.isRefused ? wholeReading() : currentTable().keys;
    if (field.type === 'checkbox') setKeys(field.checked ? { ...keys, [name]: [] } : without(keys, name));
    else setKeys(withValue(keys, name, field.value), field);
  };
}
flags.onchange = () => setKeys(fromLines(flags.value));
