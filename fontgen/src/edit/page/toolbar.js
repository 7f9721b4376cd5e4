// The bar at the top, the ways to start a table, and the keys that work everywhere.

import { dotColours, drawSmall } from './canvas.js';
import { button, byId, changeDetector, choice, create, input, setText, show } from './dom.js';
import { newDrawing, sizeOf } from './drawing.js';
import { addDrawing, addFile, orReport, save } from './files.js';
import { isBusy } from './reading.js';
import { currentTable, editTable, hasTable, hasUnsavedWork, redo, state, subscribe, undo, update } from './state.js';

/** @import { Keys, Kind, Pair } from './state.js' */

/** @type {{ title: string, text: string, name: string, kind: Kind, keys?: Keys, size: Pair, art: string }[]} */
const STARTS = [
  { title: 'Icons', text: '5x8 glyphs for a character display', name: 'icons', kind: 'cgram', size: [5, 8], art: '..... .#.#. ##### ##### .###. ..#.. ..... .....' },
  {
    title: 'Sprite', text: 'One picture over several cells', name: 'sprite', kind: 'cgram', keys: { sprite: [] }, size: [10, 16],
    art: '.......... .########. .#......#. .#.##...## .#.##...## .#......#. .########. ..........',
  },
  { title: 'Font', text: 'One width, in any size', name: 'font', kind: 'mono', size: [6, 10], art: '............ ..#.....#... .#.#........ #...#..##... #####...#... #...#...#... #...#..###.. ............' },
  { title: 'Proportional font', text: 'Each glyph has its own width', name: 'sans', kind: 'proportional', size: [5, 10], art: '......... .#...#.#. .##.##... .#.#.#.#. .#...#.#. .#...#.#. .#...#.#. .........' },
  { title: '14 segments', text: 'Glyphs made of strokes', name: 'segments', kind: 'pla', size: [0, 0], art: '' },
];
const dialog = byId('new-dialog', HTMLDialogElement);
const [hasOtherColours, hasOtherTables] = [changeDetector(), changeDetector()];

/** @param {typeof STARTS[number]} start */
function startButton({ title, text, name, kind, keys = {}, size, art }) {
  const [canvas, glyph] = [create('canvas', {}), { chars: '', name: '', rows: art.split(' '), strokes: art ? null : ['e', 'f', 'g1', 'k', 'n'] }];
  drawSmall(canvas, glyph, sizeOf(glyph), dotColours());
  const onclick = orReport(async () => {
    dialog.close();
    const drawing = newDrawing(kind, size);
    await addDrawing(name, kind, keys, 'sprite' in keys ? { ...drawing, glyphs: [{ ...drawing.glyphs[0], name: '' }] } : drawing);
  });
  return create('button', { onclick }, canvas, create('b', {}, title), create('span', { className: 'muted' }, text));
}

subscribe(() => {
  if (hasOtherColours(dotColours().lit)) document.querySelectorAll('.choices').forEach((list) => list.replaceChildren(...STARTS.map(startButton)));
  button('undo').disabled = state.past.length === 0;
  button('redo').disabled = state.future.length === 0;
  document.body.ariaBusy = String(!state.isLoaded || isBusy());
  if (!hasTable()) return setText('status', state.status);
  const [{ tables, current }, table] = [state.work, currentTable()];
  const names = tables.map((own) => `${hasUnsavedWork(own) ? '• ' : ''}${[own.sheet, own.output].map((path) => path.split('/').at(-1)).join(' → ')}`);
  if (hasOtherTables(...names)) choice('table').replaceChildren(...names.map((name) => create('option', {}, name)));
  choice('table').selectedIndex = current;
  show(input('output'), table.output);
  const isSaved = !hasUnsavedWork(table) && state.stored.get(table.id)?.isInManifest;
  setText('status', state.status || (isBusy() && !table.drawing ? 'Reading…' : isSaved ? 'No unsaved changes' : 'Not saved yet'));
  document.title = `${hasUnsavedWork(table) ? '• ' : ''}${table.sheet} · fontgen`;
});

choice('table').onchange = () => update({ work: { ...state.work, current: choice('table').selectedIndex, selection: [0, 0] }, gesture: null, status: '' });
input('output').oninput = () => editTable({ output: input('output').value.trim() }, input('output'));
button('new').onclick = () => dialog.showModal();
button('open').onclick = () => input('file').click();
button('undo').onclick = undo;
button('redo').onclick = redo;
button('save').onclick = save;
for (const closer of document.querySelectorAll('[data-close]')) closer.addEventListener('click', () => closer.closest('dialog')?.close());

/** @param {FileList | null | undefined} files */
const addAll = (files) => [...(files ?? [])].forEach((file) => addFile(file));
input('file').onchange = () => {
  addAll(input('file').files);
  input('file').value = '';
};
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  addAll(event.dataTransfer?.files);
};
document.onpaste = (event) => addAll(event.clipboardData?.files);

document.onkeydown = (event) => {
  const field = event.target instanceof HTMLElement && event.target.dataset.isTyped ? event.target : null;
  const action = { s: save, z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  // While a field is being typed in, undo belongs to that field.
  if (!(event.ctrlKey || event.metaKey) || !action || (field && action !== save)) return;
  event.preventDefault();
  field?.blur();
  field?.focus();
  action();
};

window.onbeforeunload = (event) => {
  if (state.work.tables.some(hasUnsavedWork)) event.preventDefault();
};
