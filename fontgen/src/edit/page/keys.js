// Pure functions on the flags of a table.

/**
 * @import { Box, Keys, Pair } from './state.js'
 * @typedef {{ part: 'grid' | 'corner' | 'cell' } | { part: 'line', axis: 0 | 1, line: number }} Handle
 */

export const STROKE_KEYS = ['digit', 'slant', 'thickness', 'point', 'nudges'];
export const GRID_KEYS = [
  ...['region', 'cell', 'origin', 'gap', 'scale', 'grid', 'order', 'move-column', 'move-row', 'snap', 'boxes', 'padding', 'picture-size'],
  ...STROKE_KEYS,
];
export const INK_KEYS = ['ink', 'threshold'];
export const CODE_KEYS = ['first', 'encoding', 'omit', 'unused', 'chars', 'chars-file', 'skip', 'no-letters'];
export const LABEL_KEYS = [...CODE_KEYS, 'label'];
/** The flags that still apply when the glyphs of a table become a drawing. */
export const OUTPUT_KEYS = ['format', 'name', 'library', 'assumed', 'sprite', 'over-rom'];

/**
 * @param {Keys} keys
 * @param {string[]} names
 * @returns {Keys}
 */
export function without(keys, ...names) {
  return Object.fromEntries(Object.entries(keys).filter(([name]) => !names.includes(name)));
}

/**
 * @param {Keys} keys
 * @param {string[]} names
 * @returns {Keys}
 */
export function only(keys, ...names) {
  return Object.fromEntries(Object.entries(keys).filter(([name]) => names.includes(name)));
}

/**
 * An empty value removes the flag.
 * @param {Keys} keys
 * @param {string} name
 * @param {string} value
 * @returns {Keys}
 */
export function withValue(keys, name, value) {
  return value === '' ? without(keys, name) : { ...keys, [name]: [value] };
}

/**
 * The numbers of a value such as `5x8` or `1,2,30x40`.
 * @param {Keys} keys
 * @param {string} name
 */
export function numbersOf(keys, name) {
  return keys[name]?.[0]?.split(/[,x×]/i).map(Number) ?? [];
}

/** @param {Box} box */
export function asRegion(box) {
  const [left, top, width, height] = box.map(Math.round);
  return `${left},${top},${Math.max(width, 1)}x${Math.max(height, 1)}`;
}

/** @param {number} pixels */
const rounded = (pixels) => Number(pixels.toFixed(3));

/**
 * Moves a part of the grid that the `keys` state in full.
 * @param {Keys} keys
 * @param {Handle} handle
 * @param {Pair} distance In pixels.
 * @returns {Keys}
 */
export function moved(keys, handle, distance) {
  if (handle.part === 'line') return withLineMoved(keys, handle.axis, handle.line, distance[handle.axis]);
  const [origin, gap, scale, dots, count] = ['origin', 'gap', 'scale', 'cell', 'grid'].map((name) => {
    const [across, down = across] = numbersOf(keys, name);
    return [across, down];
  });
  for (const axis of [0, 1]) {
    const pitch = dots[axis] * scale[axis] + gap[axis];
    if (handle.part === 'grid') {
      origin[axis] += distance[axis];
      continue;
    }
    const growth = handle.part === 'corner' ? 1 + distance[axis] / (count[axis] * pitch - gap[axis]) : 1;
    const wanted = scale[axis] * growth + (handle.part === 'cell' ? distance[axis] / dots[axis] : 0);
    // A dot of a 14-segment sheet is always one pixel.
    scale[axis] = 'digit' in keys ? 1 : Math.max(wanted, 1);
    gap[axis] = Math.max(pitch * growth, 1) - dots[axis] * scale[axis];
  }
  /** @param {number[]} pair */
  const text = (pair) => [pair.map(rounded).join()];
  return { ...keys, origin: text(origin), gap: text(gap), scale: text(scale) };
}

/**
 * @param {Keys} keys
 * @param {0 | 1} axis
 * @param {number} line
 * @param {number} distance
 * @returns {Keys}
 */
function withLineMoved(keys, axis, line, distance) {
  const name = axis === 0 ? 'move-column' : 'move-row';
  const moves = keys[name] ?? [];
  // Of two moves of one line, the later counts.
  const own = moves.findLast((move) => {
    const [first, last = first] = move.split('=')[0].split('-').map(Number);
    return first <= line && line <= last;
  });
  const pixels = rounded(Number(own?.split('=')[1] ?? 0) + distance);
  return { ...keys, [name]: [...moves.filter((move) => !move.startsWith(`${line}=`)), `${line}=${pixels}`] };
}

/** @param {Keys} keys */
export function asLines(keys) {
  const lines = Object.entries(keys).flatMap(([name, values]) => (values.length ? values.map((value) => `--${name} ${value}`) : [`--${name}`]));
  return lines.join('\n');
}

/**
 * A line that begins with no flag continues the value above it, as a list of characters may.
 * @param {string} text
 * @returns {Keys}
 */
export function fromLines(text) {
  /** @type {Map<string, string[]>} */
  const keys = new Map();
  for (const line of text.replace(/\n+$/, '').split(/\n+(?=--[a-z])/).filter((own) => own.trim())) {
    const [, name, value] = /^\s*-*([^\s=]*)(?:[ =](.*))?/s.exec(line) ?? [];
    keys.set(name, [...(keys.get(name) ?? []), ...(value ? [value] : [])]);
  }
  return Object.fromEntries(keys);
}
