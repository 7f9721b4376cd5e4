// Pure functions on drawn glyphs.

/** @import { Drawing, Glyph, Kind, Pair, Table } from './state.js' */

/** @type {Pair} The dots of a cell of a character display. */
export const CELL = [5, 8];
export const STROKES = ['a', 'b', 'c', 'd', 'e', 'f', 'g1', 'g2', 'h', 'j', 'k', 'l', 'm', 'n', 'dp'];
/** The strokes that change places in a mirror, for each axis. */
const MIRRORED = [
  [['b', 'f'], ['c', 'e'], ['g1', 'g2'], ['h', 'k'], ['l', 'n']],
  [['a', 'd'], ['b', 'c'], ['e', 'f'], ['h', 'l'], ['j', 'm'], ['k', 'n']],
];

/**
 * @param {Pair} size
 * @param {(x: number, y: number) => boolean} isLit
 */
export function rowsOf([width, height], isLit) {
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => (isLit(x, y) ? '#' : '.')).join(''));
}

/**
 * Dots outside the glyph are dark.
 * @param {Glyph} glyph
 * @param {number} x
 * @param {number} y
 */
export function isLit(glyph, x, y) {
  return glyph.rows[y]?.[x] === '#';
}

/**
 * @param {Glyph} glyph
 * @returns {Pair}
 */
export function sizeOf({ rows }) {
  return [rows[0]?.length ?? 0, rows.length];
}

/**
 * @param {Glyph[]} glyphs
 * @returns {Pair}
 */
export function largestSize(glyphs) {
  /** @param {0 | 1} axis */
  const along = (axis) => glyphs.reduce((most, glyph) => Math.max(most, sizeOf(glyph)[axis]), 1);
  return [along(0), along(1)];
}

/**
 * The dots that can be painted of a glyph. A file may leave out those at the right and at the bottom.
 * @param {Table} table
 * @param {Glyph[]} glyphs
 * @param {Glyph} glyph
 * @returns {Pair}
 */
export function roomFor({ kind }, glyphs, glyph) {
  const [width, height] = largestSize(glyphs);
  if (kind === 'proportional') return [Math.max(sizeOf(glyph)[0], 1), height];
  if (kind === 'mono') return [width, height];
  return [Math.ceil(width / CELL[0]) * CELL[0], Math.ceil(height / CELL[1]) * CELL[1]];
}

/**
 * @param {Glyph} glyph
 * @param {Pair} size
 * @param {Pair} step The dots that leave one side come in at the other, so nothing is lost.
 * @returns {Glyph}
 */
export function shifted(glyph, [width, height], [right, down]) {
  return { ...glyph, rows: rowsOf([width, height], (x, y) => isLit(glyph, (x - right + width) % width, (y - down + height) % height)) };
}

/**
 * @param {Glyph} glyph
 * @param {Pair} size
 * @param {0 | 1} axis
 * @returns {Glyph}
 */
export function mirrored(glyph, [width, height], axis) {
  /** @param {string} stroke */
  const opposite = (stroke) => MIRRORED[axis].find((pair) => pair.includes(stroke))?.find((own) => own !== stroke) ?? stroke;
  const { strokes } = glyph;
  if (strokes) return { ...glyph, strokes: STROKES.filter((stroke) => strokes.includes(opposite(stroke))) };
  return { ...glyph, rows: rowsOf([width, height], (x, y) => (axis === 0 ? isLit(glyph, width - 1 - x, y) : isLit(glyph, x, height - 1 - y))) };
}

/**
 * Sets each dot or stroke by its present state.
 * @param {Glyph} glyph
 * @param {Pair} size
 * @param {(wasLit: boolean) => boolean} becomesLit
 * @returns {Glyph}
 */
export function mapped(glyph, size, becomesLit) {
  const { strokes } = glyph;
  if (strokes) return { ...glyph, strokes: STROKES.filter((stroke) => becomesLit(strokes.includes(stroke))) };
  return { ...glyph, rows: rowsOf(size, (x, y) => becomesLit(isLit(glyph, x, y))) };
}

/**
 * The glyph with a character or a name that none of the `glyphs` has. Text needs a character, but an icon
 * needs only a name.
 * @param {Glyph} glyph
 * @param {Kind} kind
 * @param {Glyph[]} glyphs
 * @returns {Glyph}
 */
export function withFreeLabel(glyph, kind, glyphs) {
  const plain = { ...glyph, chars: '', name: '', code: null, comments: [] };
  if (kind === 'cgram') {
    let number = 1;
    while (glyphs.some(({ name }) => name === `icon_${number}`)) number += 1;
    return { ...plain, name: `icon_${number}` };
  }
  const taken = new Set(glyphs.flatMap(({ chars }) => [...chars]));
  let code = glyph.chars.codePointAt(0) ?? 0x41;
  while (taken.has(String.fromCodePoint(code)) || /\p{Cc}|\p{Cs}/u.test(String.fromCodePoint(code))) code += 1;
  return { ...plain, chars: String.fromCodePoint(code) };
}

/**
 * @param {Kind} kind
 * @param {Pair} size
 * @returns {Drawing}
 */
export function newDrawing(kind, size) {
  const blank = { chars: '', name: '', rows: rowsOf(size, () => false), strokes: kind === 'pla' ? [] : null };
  return { preamble: [], glyphs: [withFreeLabel(blank, kind, [])], comments: [] };
}

/**
 * The character itself if it can be seen and stands alone, and otherwise its code.
 * @param {string} character
 */
export function visible(character) {
  const code = character.codePointAt(0) ?? 0;
  return /^[\p{L}\p{N}\p{P}\p{S}]$/u.test(character) ? character : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/**
 * @param {Glyph} glyph
 * @param {number} index
 */
function heading({ chars, name, code, left, advance }, index) {
  const [first, ...others] = [...chars].map((character) => (character === ',' && chars.length > 1 ? 'U+002C' : visible(character)));
  const nameWords = name.replaceAll('=', '_').split(/\s+/).filter(Boolean);
  // Any other name could be taken for a character or a row.
  const isPlain = /^[a-z][\w-]+( [\w-]+)*$/i.test(name) && /[ac-np-tvwyz]/i.test(name) && nameWords[0] !== 'space';
  const words = [
    first,
    ...nameWords.map((word) => (isPlain ? word : `name=${word}`)),
    typeof code === 'number' && `code=0x${code.toString(16).toUpperCase().padStart(2, '0')}`,
    others.length > 0 && `also=${others.join()}`,
    left && `left=${left}`,
    typeof advance === 'number' && `advance=${advance}`,
  ];
  return words.filter(Boolean).join(' ') || `glyph_${index}`;
}

/**
 * The drawing as typed glyphs.
 * @param {Drawing} drawing
 * @param {boolean} isSprite
 */
export function asText({ preamble, glyphs, comments }, isSprite) {
  const blocks = glyphs.map((glyph, index) => [
    ...(glyph.comments ?? []),
    ...(isSprite && !glyph.chars && !glyph.name ? [] : [heading(glyph, index)]),
    ...(glyph.strokes ? [['strokes:', ...glyph.strokes].join(' ')] : glyph.rows.filter(Boolean)),
  ]);
  const parts = [...blocks, comments].filter((lines) => lines.length > 0).map((lines) => `${lines.join('\n')}\n`);
  return preamble.map((line) => `${line}\n`).join('') + parts.join('\n');
}
