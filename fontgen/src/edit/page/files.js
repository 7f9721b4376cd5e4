// Loads the project, adds and saves tables, and notices when a file changes or the server stops.

import { ServerStopped, asDraft, call, messageOf } from './api.js';
import { create } from './dom.js';
import { asText } from './drawing.js';
import { asLines } from './keys.js';
import { currentTable, edit, hasTable, hasUnsavedWork, state, update } from './state.js';

/**
 * @import { Drawing, Keys, Kind, Stored, Table } from './state.js'
 * @import { Names, Stamps } from './api.js'
 */

/** The milliseconds between two looks at the disk. */
const INTERVAL = 1000;
/** The milliseconds that a new table waits for its kind. */
const PATIENCE = 400;
/** The server need not decode these to say that they are no typed glyphs. */
const NOT_TYPED = /\.(png|bmp|gif|jpe?g|tga|p[bgp]m|[ot]tf|bdf|psf|gz)$/i;
const MAX_BYTES = 32 << 20;

/** @type {Stamps} The files as the page last knew them. */
let stamps = {};
let lastId = 0;
/** Loading, saving and looking at the disk happen one after another, so that each sees the last one's stamps. */
let queue = Promise.resolve();

const dismiss = () => update({ notice: null });

/**
 * Wraps an action, so that the page says why it has failed.
 * @template {unknown[]} Arguments
 * @param {(...values: Arguments) => Promise<void>} action
 * @returns {(...values: Arguments) => Promise<void>}
 */
export function orReport(action) {
  return (...values) => action(...values).catch((error) => {
    if (!(error instanceof ServerStopped)) return update({ notice: { text: messageOf(error), actions: [['Close', dismiss]] }, status: '' });
    if (state.notice?.cause === 'stopped') return;
    const text = 'fontgen has stopped, so nothing can be saved. Your work is still in this page. Download it, and open it in a new `fontgen edit`.';
    update({ notice: { text, actions: [['Download my work', download]], cause: 'stopped' }, status: '' });
  });
}

/** @param {() => Promise<void>} action */
const inTurn = (action) => () => (queue = queue.then(orReport(action)));

/** A drawing is downloaded as typed glyphs, and any other table as its flags. */
function download() {
  for (const { sheet, keys, drawing } of state.work.tables.filter(hasUnsavedWork)) {
    const href = URL.createObjectURL(new Blob([drawing ? asText(drawing, 'sprite' in keys) : `${asLines(keys)}\n`]));
    create('a', { href, download: `${sheet.split('/').at(-1)}${drawing ? '' : '.flags.txt'}` }).click();
  }
}

/**
 * @param {Omit<Table, 'id' | 'drawing'>} entry
 * @returns {Promise<Table>}
 */
async function tableOf(entry) {
  const drawing = NOT_TYPED.test(entry.sheet) ? null : await call('typed', entry).catch(() => null);
  return { ...entry, id: ++lastId, drawing };
}

/**
 * The kind of a picture takes a whole guess, so a table does not wait long for it.
 * @param {Names} names
 */
async function tableOfNewSheet({ sheet, output }) {
  const asked = call('kind', { name: sheet });
  /** @type {Kind | null} */
  const kind = await Promise.race([asked, new Promise((done) => setTimeout(() => done(null), PATIENCE))]);
  const table = await tableOf({ kind: kind ?? 'mono', sheet, output, keys: {}, isVersion1: false });
  if (!kind) {
    update({ kindsAwaited: state.kindsAwaited + 1 });
    asked.then((late) => setTimeout(() => adoptKind(table, late)), () => adoptKind(table, table.kind));
  }
  return table;
}

/**
 * A table that the user has already changed keeps its kind.
 * @param {Table} table
 * @param {Kind} kind
 */
function adoptKind(table, kind) {
  const adopted = kind === table.kind || !state.work.tables.includes(table) ? table : { ...table, kind };
  const tables = state.work.tables.map((own) => (own === table ? adopted : own));
  const stored = new Map([...state.stored].map(([id, own]) => [id, own.table === table ? { ...own, table: adopted } : own]));
  update({ work: { ...state.work, tables }, stored, kindsAwaited: state.kindsAwaited - 1 });
}

/** @param {string} status */
async function load(status) {
  const before = state.work;
  const project = await call('project');
  stamps = project.stamps;
  const notice = project.error ? { text: project.error, actions: [] } : null;
  if (notice && state.isLoaded) return update({ notice });
  const tables = await Promise.all([...project.tables.map(tableOf), ...(project.unsaved ? [tableOfNewSheet(project.unsaved)] : [])]);
  // What the user has done in the meantime must not be lost. The next look at the disk then asks.
  if (state.work.tables !== before.tables) return void (stamps = { ...stamps, [project.manifest]: '' });
  const shown = hasTable() ? tables.findIndex(({ output }) => output === currentTable().output) : -1;
  const current = shown >= 0 ? shown : (project.first ?? (project.unsaved ? tables.length - 1 : 0));
  const stored = new Map(tables.map((table, index) => [table.id, { table, isInManifest: index < project.tables.length }]));
  update({ work: { tables, current, selection: before.selection }, past: [], future: [], stored, notice, status, isLoaded: true });
}

/** Returns whether the user must first choose between the disk and the page. */
async function lookAtTheDisk() {
  const now = await call('stamps');
  if (state.notice?.cause === 'stopped') dismiss();
  const changed = Object.keys(stamps).filter((name) => now[name] !== stamps[name]).join(', ');
  if (!changed) return false;
  const reload = () => load(`Reloaded, because ${changed} changed`);
  if (!state.work.tables.some(hasUnsavedWork)) return reload().then(() => false);
  const text = `${changed} has changed on disk, and this page has unsaved work.`;
  const keep = () => {
    stamps = now;
    // The page's drawings may now differ from their files, so a save must write them.
    const differs = /** @param {Stored} own */ ({ table }) => table.drawing && changed.split(', ').includes(table.sheet);
    update({ notice: null, stored: new Map([...state.stored].map(([id, own]) => [id, differs(own) ? { ...own, table: { ...own.table, drawing: null } } : own])) });
  };
  if (state.notice?.text !== text) update({ notice: { text, actions: [['Keep my work', keep], ['Reload and lose my work', inTurn(reload)]], cause: 'changed' } });
  return true;
}

export const save = inTurn(async () => {
  if (!hasTable() || (await lookAtTheDisk())) return;
  const table = currentTable();
  const before = state.stored.get(table.id);
  update({ status: 'Saving…' });
  const request = { table: asDraft(table), entry: before?.isInManifest ? before.table.output : null, stamps };
  const saved = await call('save', request).catch((error) => {
    throw error instanceof ServerStopped ? error : new Error(`Saving failed, and your work is still here. ${messageOf(error)}`);
  });
  stamps = saved.stamps;
  const stored = new Map(state.stored).set(table.id, { table, isInManifest: true });
  // Other tables of the same typed glyphs follow, unless they have changes of their own.
  const tables = state.work.tables.map((other) => {
    if (other.id === table.id || other.sheet !== table.sheet || !other.drawing || !table.drawing || hasUnsavedWork(other)) return other;
    const following = { ...other, drawing: table.drawing };
    stored.set(other.id, { table: following, isInManifest: true });
    return following;
  });
  update({ work: { ...state.work, tables }, stored, notice: null, gesture: null, status: `Saved ${saved.written.join(', ')}` });
});

/** @param {Table} table */
function add(table) {
  edit({ tables: [...state.work.tables, table], current: state.work.tables.length, selection: [0, 0] });
}

/**
 * @param {string} name
 * @param {Kind} kind
 * @param {Keys} keys
 * @param {Drawing} drawing
 */
export async function addDrawing(name, kind, keys, drawing) {
  const { sheet, output } = await call('names', { name });
  add({ id: ++lastId, kind, sheet, output, keys, isVersion1: false, drawing });
}

export const addFile = orReport(/** @param {File} file */ async (file) => {
  if (file.size > MAX_BYTES) throw new Error(`${file.name} is over the page's limit of 32 MiB; give its path to \`fontgen edit\` instead`);
  add(await tableOfNewSheet(await call('drop', new Blob([file.name.replaceAll('\n', ' '), '\n', file]))));
});

export async function start() {
  await inTurn(() => load(''))();
  const look = inTurn(async () => void (await lookAtTheDisk()));
  const watch = () => look().then(() => setTimeout(watch, INTERVAL));
  setTimeout(watch, INTERVAL);
}
