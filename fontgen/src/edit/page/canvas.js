// Draws dots and strokes.

import { isLit } from './drawing.js';

/**
 * @import { Glyph, Pair } from './state.js'
 * @typedef {{ lit: string, dark: string }} Colours
 */

/** @type {Pair} */
export const DIGIT_SIZE = [64, 88];

/** The corners of each stroke, before the digit is slanted. */
const UPRIGHT = {
  a: '5,0 45,0 40,7 10,7',
  b: '50,3 50,42 43,38 43,10',
  c: '50,46 50,85 43,78 43,50',
  d: '5,88 45,88 40,81 10,81',
  e: '0,46 0,85 7,78 7,50',
  f: '0,3 0,42 7,38 7,10',
  g1: '3,44 8,40.5 21,40.5 24,44 21,47.5 8,47.5',
  g2: '47,44 42,40.5 29,40.5 26,44 29,47.5 42,47.5',
  h: '9,9 13,9 20,30 20,38.5 17,38.5 9,18',
  j: '21.5,9 28.5,9 28.5,38 25,42 21.5,38',
  k: '41,9 37,9 30,30 30,38.5 33,38.5 41,18',
  l: '9,79 13,79 20,58 20,49.5 17,49.5 9,70',
  m: '21.5,79 28.5,79 28.5,50 25,46 21.5,50',
  n: '41,79 37,79 30,58 30,49.5 33,49.5 41,70',
  dp: '53,80 61,80 61,88 53,88',
};

/** The name of each stroke, and its corners as the `points` of an SVG polygon. */
export const STROKE_SHAPES = Object.entries(UPRIGHT).map(([name, corners]) => {
  const slanted = corners.split(' ').map((corner) => {
    const [x, y] = corner.split(',').map(Number);
    return `${x + 0.08 * (DIGIT_SIZE[1] - y)},${y}`;
  });
  return { name, points: slanted.join(' '), path: new Path2D(`M${slanted.join('L')}Z`) };
});

/** @param {string} name A variable of the style sheet. */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** @returns {Colours} */
export function dotColours() {
  return { lit: colour('lit'), dark: colour('dark') };
}

/**
 * Clears a canvas, and gives it this size in CSS pixels with the screen's own resolution.
 * @param {HTMLCanvasElement} canvas
 * @param {Pair} size
 * @param {number} [density]
 */
export function prepare(canvas, [width, height], density = devicePixelRatio) {
  canvas.width = Math.max(Math.round(width * density), 1);
  canvas.height = Math.max(Math.round(height * density), 1);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('this browser cannot draw on a canvas');
  context.scale(density, density);
  return context;
}

/**
 * Draws a digit of `DIGIT_SIZE` at the context's origin.
 * @param {CanvasRenderingContext2D} context
 * @param {string[]} strokes
 * @param {Colours} colours
 */
export function drawDigit(context, strokes, { lit, dark }) {
  for (const { name, path } of STROKE_SHAPES) {
    context.fillStyle = strokes.includes(name) ? lit : dark;
    context.fill(path);
  }
}

/**
 * Draws a glyph with one pixel for each dot. The style sheet enlarges it.
 * @param {HTMLCanvasElement} canvas
 * @param {Glyph} glyph
 * @param {Pair} size
 * @param {Colours} colours
 */
export function drawSmall(canvas, glyph, size, colours) {
  if (glyph.strokes) {
    canvas.style.imageRendering = 'auto';
    drawDigit(prepare(canvas, DIGIT_SIZE, 1), glyph.strokes, colours);
    return;
  }
  canvas.style.imageRendering = '';
  const context = prepare(canvas, size, 1);
  context.fillStyle = colours.dark;
  context.fillRect(0, 0, ...size);
  context.fillStyle = colours.lit;
  glyph.rows.forEach((row, y) => {
    for (const run of row.matchAll(/#+/g)) context.fillRect(run.index, y, run[0].length, 1);
  });
}

/**
 * Draws each dot as a square with a gap after it, from the context's origin.
 * @param {CanvasRenderingContext2D} context
 * @param {Glyph} glyph
 * @param {Pair} size
 * @param {{ pitch: number, gap: number }} dot
 * @param {Colours} colours
 */
export function drawLarge(context, glyph, [width, height], { pitch, gap }, { lit, dark }) {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      context.fillStyle = isLit(glyph, x, y) ? lit : dark;
      context.fillRect(x * pitch, y * pitch, pitch - gap, pitch - gap);
    }
  }
}

/**
 * The largest factor at which something of this `size` fits. From 1 on it is a whole number, so that all
 * dots are equally large.
 * @param {Pair} size
 * @param {Pair} room
 */
export function zoomToFit(size, room) {
  const zoom = Math.min(room[0] / size[0], room[1] / size[1]);
  return zoom >= 1 ? Math.floor(zoom) : Math.max(zoom, 0);
}
