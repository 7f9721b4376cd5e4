// The one state of the page, and the functions that change it. Nothing in it is ever changed in place, so
// undo is a list of earlier values.

/**
 * @typedef {Record<string, string[]>} Keys The values of each flag. A switch has none.
 * @typedef {[number, number]} Pair A value across, and one down.
 * @typedef {[number, number, number, number]} Box The left edge, the top edge, the width and the height.
 * @typedef {'cgrom' | 'cgram' | 'pla' | 'mono' | 'proportional' | 'image'} Kind
 * @typedef {'mark' | 'move' | 'ink' | 'pan'} Tool
 *
 * @typedef {object} Glyph
 * @property {string} chars
 * @property {string} name
 * @property {string[]} rows `#` is a lit dot, and `.` a dark one.
 * @property {string[] | null} strokes The lit strokes of a 14-segment glyph.
 * @property {number | null} [code] Its code in a ROM.
 * @property {number} [left] The distance from the pen to its first column.
 * @property {number | null} [advance]
 * @property {string[]} [comments] The comments above it in its file.
 * @property {Box} [box] Its pixels, if it is a cell of a picture.
 * @property {Pair | null} [place] Its column and row, if it is a cell of a grid.
 *
 * @typedef {object} Drawing Typed glyphs.
 * @property {string[]} preamble The lines before the first glyph.
 * @property {Glyph[]} glyphs
 * @property {string[]} comments The comments after the last glyph.
 *
 * @typedef {object} Table An entry of the manifest, which may not be saved yet.
 * @property {number} id
 * @property {Kind} kind
 * @property {string} sheet
 * @property {string} output
 * @property {Keys} keys
 * @property {boolean} isVersion1
 * @property {Drawing | null} drawing
 *
 * @typedef {object} Finished The glyphs as a display will draw them. For an image they are its frames.
 * @property {Kind} kind
 * @property {Glyph[]} glyphs
 * @property {number} bytes
 * @property {number} [advance] The advance of every glyph.
 * @property {number} [height]
 * @property {number | null} [replacement] The index of the glyph for a missing character.
 * @property {string} [overRom] The characters whose glyphs are preferred to those of the ROM.
 * @property {number} [columns] The cells of a sprite that stand side by side.
 * @property {number[]} [delays] The milliseconds of each frame.
 *
 * @typedef {{ origin: number, gap: number, scale: number, dots: number, starts: number[] }} Spacing
 *
 * @typedef {object} View What the server makes of a table.
 * @property {{ size: Pair, frames: number } | null} picture
 * @property {boolean} isTemplate
 * @property {boolean} isRefused Whether no reading was accepted. The cells are then those of the likeliest.
 * @property {string | null} error
 * @property {string[]} remarks
 * @property {{ text: string, cells: number[] }[]} doubts
 * @property {Keys} settings The whole reading.
 * @property {{ text: string, settings: Keys }[]} rivals
 * @property {[Spacing, Spacing] | null} grid
 * @property {Glyph[]} cells
 * @property {Finished | null} table
 *
 * @typedef {object} Work What undo brings back.
 * @property {Table[]} tables
 * @property {number} current The index of the table that is shown.
 * @property {Pair} selection The glyph at which the selection began, and the one that has the focus.
 *
 * @typedef {object} Stored What the disk has of a table.
 * @property {Table} table
 * @property {boolean} isInManifest
 *
 * @typedef {{ text: string, actions: [string, () => void][], cause?: 'stopped' | 'changed' }} Notice
 *
 * @typedef {object} State
 * @property {Work} work
 * @property {Work[]} past
 * @property {Work[]} future
 * @property {unknown} gesture Changes of the same gesture are undone together.
 * @property {ReadonlyMap<number, Stored>} stored By the id of the table.
 * @property {View | null} view
 * @property {Table | null} viewed The table that the view was made from.
 * @property {Tool} tool
 * @property {number} frame The frame of an animation that is shown.
 * @property {Notice | null} notice
 * @property {string} status
 * @property {number} kindsAwaited How many new files are still waiting to be told their kind.
 * @property {boolean} isLoaded
 */

const MOST_UNDOS = 500;

/** @type {Readonly<State>} */
export let state = {
  work: { tables: [], current: 0, selection: [0, 0] },
  past: [],
  future: [],
  gesture: null,
  stored: new Map(),
  view: null,
  viewed: null,
  tool: 'mark',
  frame: 0,
  notice: null,
  status: '',
  kindsAwaited: 0,
  isLoaded: false,
};

/** @type {(() => void)[]} */
const renderers = [];
let isRenderDue = false;

/**
 * Calls `render` after each change of the state.
 * @param {() => void} render
 */
export function subscribe(render) {
  renderers.push(render);
}

/** @param {Partial<State>} changes */
export function update(changes) {
  state = { ...state, ...changes };
  if (isRenderDue) return;
  isRenderDue = true;
  queueMicrotask(() => {
    isRenderDue = false;
    renderers.forEach((render) => render());
  });
}

/**
 * Makes a change that can be undone.
 * @param {Partial<Work>} changes
 * @param {unknown} [gesture]
 */
export function edit(changes, gesture = null) {
  const continues = gesture !== null && gesture === state.gesture;
  const past = continues ? state.past : [...state.past.slice(-MOST_UNDOS), state.work];
  update({ work: { ...state.work, ...changes }, past, future: [], gesture, status: '' });
}

/**
 * @param {Partial<Table>} changes
 * @param {unknown} [gesture]
 * @param {Pair} [selection]
 */
export function editTable(changes, gesture = null, selection = state.work.selection) {
  const changed = { ...currentTable(), ...changes };
  if (Object.keys(changes).every((key) => isSame(Reflect.get(changed, key), Reflect.get(currentTable(), key)))) return;
  edit({ tables: state.work.tables.with(state.work.current, changed), selection }, gesture);
}

export function undo() {
  const work = state.past.at(-1);
  if (work) update({ work, past: state.past.slice(0, -1), future: [...state.future, state.work], gesture: null, status: '' });
}

export function redo() {
  const work = state.future.at(-1);
  if (work) update({ work, past: [...state.past, state.work], future: state.future.slice(0, -1), gesture: null, status: '' });
}

/**
 * @param {number} focus
 * @param {number} [anchor]
 */
export function select(focus, anchor = focus) {
  update({ work: { ...state.work, selection: [anchor, focus] }, gesture: null });
}

export function hasTable() {
  return state.work.tables.length > 0;
}

/** It may be called only while there is a table. */
export function currentTable() {
  return state.work.tables[state.work.current];
}

/** The view of the current table. It may be from before the last change. */
export function currentView() {
  return hasTable() && state.viewed?.id === currentTable().id && state.viewed.sheet === currentTable().sheet ? state.view : null;
}

/** @type {Glyph[]} */
const NO_GLYPHS = [];

/** The glyphs that the page lists. */
export function listedGlyphs() {
  return (hasTable() && currentTable().drawing?.glyphs) || currentView()?.cells || NO_GLYPHS;
}

/** The indices of the first and the last selected glyph, and of the one that has the focus. */
export function selected() {
  const [anchor, focus] = state.work.selection.map((index) => Math.max(0, Math.min(index, listedGlyphs().length - 1)));
  return { first: Math.min(anchor, focus), last: Math.max(anchor, focus), focus };
}

/**
 * Compares plain data. Parts that a change has not touched are the same objects, so this is quick.
 * @param {unknown} one
 * @param {unknown} other
 * @returns {boolean}
 */
export function isSame(one, other) {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  const keys = Object.keys(one);
  return keys.length === Object.keys(other).length && keys.every((key) => isSame(Reflect.get(one, key), Reflect.get(other, key)));
}

/**
 * Whether closing the page would lose something of this table.
 * @param {Table} table
 */
export function hasUnsavedWork(table) {
  return !isSame(table, state.stored.get(table.id)?.table);
}
