// The dialog with the table's code, its command and a few lines of firmware.

import { asDraft, call, messageOf } from './api.js';
import { button, byId, choice, create, setText } from './dom.js';
import { currentTable } from './state.js';

const dialog = byId('code-dialog', HTMLDialogElement);
const FORMATS = { rust: 'Rust', c: 'C', h: 'C header', json: 'JSON', txt: 'Typed glyphs', bdf: 'BDF', bin: 'Bytes, in hex', bmp: 'BMP, in hex' };
/** A browser is slow to lay out more text than this. The copy button still gives all of it. */
const LONGEST_SHOWN = 60_000;

/** @type {Record<string, string>} The text of each part, by its id. */
let texts = {};
let requests = 0;

async function refresh() {
  const request = ++requests;
  /** @param {Record<string, string>} parts */
  const showAll = (parts) => Object.entries(parts).forEach(([id, text]) => setText(id, text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}\n…` : text));
  showAll({ code: 'Writing…' });
  try {
    const { table, command, usage } = await call('code', { table: asDraft(currentTable()), format: choice('format').value });
    if (request === requests) showAll((texts = { code: table, command, usage }));
  } catch (error) {
    texts = {};
    if (request === requests) showAll({ code: messageOf(error), command: '', usage: '' });
  }
}

button('show-code').onclick = () => {
  const { kind } = currentTable();
  const unfit = kind === 'image' ? ['bdf'] : kind === 'pla' ? ['bdf', 'bmp'] : ['bmp'];
  choice('format').replaceChildren(...Object.entries(FORMATS).filter(([value]) => !unfit.includes(value)).map(([value, text]) => create('option', { value }, text)));
  dialog.showModal();
  refresh();
};
choice('format').onchange = refresh;

for (const copier of dialog.querySelectorAll('button')) {
  const id = copier.dataset.copy;
  if (!id) continue;
  copier.onclick = async () => {
    copier.textContent = await navigator.clipboard.writeText(texts[id] ?? '').then(() => 'Copied', () => 'Not copied');
    setTimeout(() => (copier.textContent = 'Copy'), 1500);
  };
}
