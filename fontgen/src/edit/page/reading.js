// Keeps the view in step with the current table, and changes that table's reading.

import { ServerStopped, asDraft, call, messageOf } from './api.js';
import { GRID_KEYS, INK_KEYS, LABEL_KEYS, asRegion, only, without } from './keys.js';
import { currentTable, currentView, editTable, hasTable, state, subscribe, update } from './state.js';

/** @import { Box, Keys, Table, View } from './state.js' */

/** A second request can overtake a slow guess. More would only compete with each other. */
const MOST_REQUESTS = 2;
/** A request counts as slow after this many milliseconds. */
const PATIENCE = 250;

/** @type {View} */
const NOTHING = { picture: null, isTemplate: false, isRefused: false, error: null, remarks: [], doubts: [], settings: {}, rivals: [], grid: null, cells: [], table: null };

/** @type {Table | null} */
let asked = null;
let [sent, shown, underWay, lastSentAt] = [0, 0, 0, 0];

subscribe(refresh);

async function refresh() {
  const isWaiting = underWay >= MOST_REQUESTS || (underWay > 0 && performance.now() - lastSentAt < PATIENCE);
  if (!hasTable() || currentTable() === asked || isWaiting) return;
  const [table, number] = [currentTable(), ++sent];
  [asked, lastSentAt] = [table, performance.now()];
  underWay += 1;
  const timer = setTimeout(refresh, PATIENCE + 1);
  if (!currentView()) glance(table);
  const view = await call('view', asDraft(table)).catch(viewOfFailure);
  clearTimeout(timer);
  underWay -= 1;
  if (number > shown) {
    shown = number;
    update({ view, viewed: table });
  }
  refresh();
}

/**
 * Shows the picture while its first guess is still being made.
 * @param {Table} table
 */
async function glance(table) {
  const seen = await call('glance', asDraft(table)).catch(() => null);
  // The copy of the table keeps the page busy.
  if (seen && hasTable() && currentTable().id === table.id && !currentView()) update({ view: { ...NOTHING, ...seen }, viewed: { ...table } });
}

/**
 * A wrong flag must not take the picture away.
 * @param {unknown} error
 * @returns {View}
 */
function viewOfFailure(error) {
  const before = currentView();
  if (error instanceof ServerStopped && before) return before;
  return { ...NOTHING, picture: before?.picture ?? null, isTemplate: before?.isTemplate ?? false, isRefused: true, error: messageOf(error) };
}

export function isBusy() {
  return state.kindsAwaited > 0 || (hasTable() && state.viewed !== currentTable());
}

/**
 * The table's flags with everything that was guessed, so that the next change is only applied.
 * @returns {Keys}
 */
export function wholeReading() {
  const keys = { ...currentView()?.settings, ...currentTable().keys };
  return 'origin' in keys ? without(keys, 'region') : keys;
}

/**
 * @param {Keys} keys
 * @param {unknown} [gesture]
 */
export function setKeys(keys, gesture = null) {
  editTable({ keys }, gesture);
}

/**
 * Drops the whole reading, and puts these `keys` in its place.
 * @param {Keys} keys
 * @param {unknown} [gesture]
 */
export function readAnew(keys, gesture = null) {
  editTable({ keys: { ...without(currentTable().keys, ...GRID_KEYS, ...INK_KEYS, ...LABEL_KEYS), ...keys }, isVersion1: false }, gesture);
}

/**
 * Searches within a rectangle. The numbers of cells stay if the user gave them for an earlier rectangle.
 * @param {Box} box
 * @param {unknown} [gesture]
 */
export function mark(box, gesture = null) {
  const { kind, keys } = currentTable();
  const region = [asRegion(box)];
  if (kind === 'image') setKeys({ ...without(keys, 'picture-size'), region }, gesture);
  else readAnew({ ...('origin' in keys ? {} : only(keys, 'cell', 'grid', 'ink')), region }, gesture);
}

/**
 * The threshold of another ink would mean something else.
 * @param {string} ink
 * @param {unknown} [gesture]
 */
export function setInk(ink, gesture = null) {
  const { kind, keys } = currentTable();
  const dropped = kind === 'image' && ink.includes('#') ? ['threshold', 'details'] : ['threshold'];
  setKeys({ ...without(keys, ...dropped), ink: [ink] }, gesture);
}
