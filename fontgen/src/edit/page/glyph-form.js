// What can be done with the selected glyphs: label them, or add, copy, move and delete them in a drawing.

import { asDraft, call } from './api.js';
import { button, element, input, setText, show } from './dom.js';
import { largestSize, mapped, roomFor, withFreeLabel } from './drawing.js';
import { addDrawing, orReport } from './files.js';
import { OUTPUT_KEYS, only, withValue } from './keys.js';
import { setKeys, wholeReading } from './reading.js';
import { currentTable, currentView, editTable, hasTable, listedGlyphs, select, selected, subscribe } from './state.js';

/** @import { Glyph } from './state.js' */

subscribe(() => {
  if (!hasTable()) return;
  const [glyphs, { first, last }] = [listedGlyphs(), selected()];
  setText('label-title', first < last ? 'Characters' : 'Character');
  show(input('label'), glyphs.slice(first, last + 1).map(({ chars }) => [...chars][0] ?? '').join(''));
  show(input('name'), glyphs[first]?.name);
  for (const id of ['label', 'name']) input(id).disabled = glyphs.length === 0;
  button('leave-out').disabled = button('start-from').disabled = glyphs.length === 0;
  button('edit-dots').disabled = !currentView()?.table;
  button('delete').disabled = last - first + 1 >= glyphs.length;
  button('earlier').disabled = first === 0;
  button('later').disabled = last >= glyphs.length - 1;
});

/**
 * @param {Glyph[]} glyphs
 * @param {number} first The new selection begins here.
 * @param {number} [count]
 */
function setGlyphs(glyphs, first, count = 1) {
  const { drawing } = currentTable();
  if (drawing) editTable({ drawing: { ...drawing, glyphs } }, null, [first, first + count - 1]);
}

/**
 * Gives the selected glyph and those after it these characters. With none, the selection has no characters.
 * @param {string} text
 */
function label(text) {
  const [glyphs, { first, last }] = [listedGlyphs(), selected()];
  const code = /^U\+([0-9a-f]{2,5})$/i.exec(text)?.[1];
  // A keyboard for emoji adds a variation selector, which cannot be seen.
  const typed = code ? [String.fromCodePoint(parseInt(code, 16))] : [...text.normalize().replace(/[\uFE0E\uFE0F]/g, '')];
  const characters = typed.slice(0, glyphs.length - first);
  const end = characters.length > 0 ? first + characters.length - 1 : last;
  if (currentTable().drawing) {
    // A character has one glyph, so any other that had it loses it.
    setGlyphs(glyphs.map((glyph, index) => {
      const chars = first <= index && index <= end ? (characters[index - first] ?? '') : [...glyph.chars].filter((own) => !characters.includes(own)).join('');
      return chars === glyph.chars ? glyph : { ...glyph, chars };
    }), first, end - first + 1);
    return;
  }
  const keys = wholeReading();
  const value = characters.length > 0 || first === last ? `${first}=${characters.join('')}` : `${first}-${last}=`;
  setKeys({ ...keys, label: [...(keys.label ?? []), value] });
}

input('label').onchange = () => label(input('label').value);
input('label').onkeydown = (event) => {
  if (event.key !== 'Enter' || event.isComposing) return;
  event.preventDefault();
  // Leaving the field applies it. The next glyph is then ready for its label.
  const next = selected().first + Math.max([...input('label').value.replace(/^U\+\w+$/, '?')].length, 1);
  element('glyphs').focus();
  if (!currentTable().drawing) select(Math.min(next, listedGlyphs().length - 1));
};
button('leave-out').onclick = () => label('');

input('name').onchange = () => {
  const [glyphs, { first }, name] = [listedGlyphs(), selected(), input('name').value.trim()];
  if (currentTable().drawing) return setGlyphs(glyphs.with(first, { ...glyphs[first], name }), first);
  const names = glyphs.map((glyph, index) => (index === first ? name.replaceAll(',', ' ') : glyph.name));
  setKeys(withValue(wholeReading(), 'names', names.join().replace(/,+$/, '')));
};

/** @param {Glyph[]} models Copies of these go after the selection. */
function insert(models) {
  const [glyphs, { last }] = [[...listedGlyphs()], selected()];
  models.forEach((model, index) => glyphs.splice(last + 1 + index, 0, withFreeLabel(model, currentTable().kind, glyphs)));
  setGlyphs(glyphs, last + 1, models.length);
}

button('add').onclick = () => {
  const glyph = listedGlyphs()[selected().last];
  insert([{ ...mapped(glyph, roomFor(currentTable(), listedGlyphs(), glyph), () => false), left: 0, advance: null }]);
};
button('copy').onclick = () => insert(listedGlyphs().slice(selected().first, selected().last + 1));
button('delete').onclick = () => {
  const { first, last } = selected();
  setGlyphs(listedGlyphs().toSpliced(first, last - first + 1), first);
};
for (const [id, step] of Object.entries({ earlier: -1, later: 1 })) {
  button(id).onclick = () => {
    const [glyphs, { first, last }] = [[...listedGlyphs()], selected()];
    glyphs.splice(first + step, 0, ...glyphs.splice(first, last - first + 1));
    setGlyphs(glyphs, first + step, last - first + 1);
  };
}
element('glyphs').addEventListener('keydown', ({ key }) => key === 'Delete' && button(currentTable().drawing ? 'delete' : 'leave-out').click());

// The sheet is never changed. Its glyphs go to a new file, from which the table is then made.
button('edit-dots').onclick = orReport(async () => {
  const [table, glyph] = [currentTable(), listedGlyphs()[selected().focus]];
  const [drawing, { sheet, constant }] = await Promise.all([call('draw', asDraft(table)), call('names', { name: table.sheet })]);
  if (currentTable() !== table) return;
  const index = Math.max(drawing.glyphs.findIndex(({ chars, name }) => chars === glyph?.chars && name === glyph.name), 0);
  editTable({ drawing, sheet, keys: { ...(constant ? { name: [constant] } : {}), ...only(table.keys, ...OUTPUT_KEYS) } }, null, [index, index]);
});

button('start-from').onclick = orReport(async () => {
  const chosen = listedGlyphs().slice(selected().first, selected().last + 1);
  const [width, height] = largestSize(chosen);
  const kind = currentTable().kind !== 'pla' && width <= 5 && height <= 8 ? 'cgram' : currentTable().kind;
  /** @type {Glyph[]} */
  const glyphs = [];
  for (const { chars, name, rows, strokes } of chosen) {
    const glyph = { chars, name, rows, strokes };
    glyphs.push(chars || name ? glyph : withFreeLabel(glyph, kind, [...chosen, ...glyphs]));
  }
  await addDrawing('glyphs', kind, {}, { preamble: [], glyphs, comments: [] });
});
