// Draws a reading over its picture.

import { isLit, sizeOf } from './drawing.js';

/**
 * @import { Box, Glyph, Pair, View } from './state.js'
 * @import { Handle } from './keys.js'
 * @typedef {{ zoom: number, left: number, top: number }} Camera Where the picture lies on the canvas.
 */

// The picture can have any colours, so each mark has a dark or a light edge.
const [GRID, DOUBT, LIT, SELECTION, EDGE] = ['#19b5ff', '#ff3d7f', '#ffb000', '#ffe600', '#000a'];
const HANDLE_SIDE = 9;
/** Sample points show from this size of a dot on, in pixels of the screen. */
const SMALLEST_DOT = 4;

/**
 * @param {Camera} camera
 * @param {Box} box
 * @returns {Box}
 */
export function onScreen({ zoom, left, top }, [x, y, width, height]) {
  return [left + x * zoom, top + y * zoom, width * zoom, height * zoom];
}

/**
 * Each handle of the grid, with its place on the screen.
 * @param {View} view
 * @param {Camera} camera
 * @returns {{ handle: Handle, at: Pair }[]}
 */
export function handlesOf({ grid }, camera) {
  if (!grid) return [];
  /** @type {(axis: 0 | 1, line: number, share: number) => number} */
  const along = (axis, line, share) => {
    const { starts, dots, scale } = grid[axis];
    return [camera.left, camera.top][axis] + ((starts.at(line) ?? 0) + share * dots * scale) * camera.zoom;
  };
  // The handles of the columns and rows stay in sight when the grid's edge does not.
  const [left, top] = [along(0, 0, 0), along(1, 0, 0)].map((edge) => Math.max(edge - HANDLE_SIDE, HANDLE_SIDE));
  /** @type {(axis: 0 | 1) => { handle: Handle, at: Pair }[]} */
  const lines = (axis) => {
    const hasRoom = (grid[axis].dots * grid[axis].scale + grid[axis].gap) * camera.zoom > 1.5 * HANDLE_SIDE;
    return (hasRoom ? grid[axis].starts : []).map((_, line) => ({
      handle: { part: 'line', axis, line },
      at: axis === 0 ? [along(0, line, 0.5), top] : [left, along(1, line, 0.5)],
    }));
  };
  return [
    { handle: { part: 'corner' }, at: [along(0, -1, 1), along(1, -1, 1)] },
    { handle: { part: 'cell' }, at: [along(0, 0, 1), along(1, 0, 1)] },
    ...lines(0),
    ...lines(1),
  ];
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Path2D} path
 * @param {string} colour
 * @param {number} width
 * @param {number[]} [dashes]
 */
function outline(context, path, colour, width, dashes = []) {
  Object.assign(context, { strokeStyle: EDGE, lineWidth: width + 1 }).stroke(path);
  context.setLineDash(dashes);
  Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke(path);
  context.setLineDash([]);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Glyph} cell
 * @param {Box} box
 */
function drawSamplePoints(context, cell, [left, top, width, height]) {
  const [columns, rows] = sizeOf(cell);
  if (columns === 0 || width / columns < SMALLEST_DOT) return;
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const lit = isLit(cell, x, y);
      const side = Math.min(Math.max((width / columns) * (lit ? 0.34 : 0.16), 1), lit ? 8 : 4);
      context.fillStyle = lit ? LIT : GRID;
      context.fillRect(left + ((x + 0.5) * width) / columns - side / 2, top + ((y + 0.5) * height) / rows - side / 2, side, side);
    }
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {View} view
 * @param {Camera} camera
 * @param {{ first: number, last: number }} selection
 */
export function drawCells(context, { cells, doubts }, camera, { first, last }) {
  const doubtful = new Set(doubts.flatMap((doubt) => doubt.cells));
  const [plain, doubted, chosen] = [new Path2D(), new Path2D(), new Path2D()];
  const { clientWidth, clientHeight } = context.canvas;
  cells.forEach((cell, index) => {
    if (!cell.box) return;
    const box = onScreen(camera, cell.box);
    const [left, top, width, height] = box;
    if (left > clientWidth || top > clientHeight || left + width < 0 || top + height < 0) return;
    drawSamplePoints(context, cell, box);
    (doubtful.has(index) ? doubted : plain).rect(...box);
    if (doubtful.has(index)) {
      doubted.moveTo(left, top + height);
      doubted.lineTo(left + width, top);
    }
    if (first <= index && index <= last) chosen.rect(left - 1, top - 1, width + 2, height + 2);
  });
  Object.assign(context, { strokeStyle: GRID, lineWidth: 1 }).stroke(plain);
  outline(context, doubted, DOUBT, 1.5, [4, 3]);
  outline(context, chosen, SELECTION, 2);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{ at: Pair }[]} handles
 */
export function drawHandles(context, handles) {
  const path = new Path2D();
  for (const { at: [x, y] } of handles) path.roundRect(x - HANDLE_SIDE / 2, y - HANDLE_SIDE / 2, HANDLE_SIDE, HANDLE_SIDE, 2);
  context.fillStyle = '#fff';
  context.fill(path);
  outline(context, path, GRID, 1.5);
}

/**
 * Dims what lies outside the rectangle.
 * @param {CanvasRenderingContext2D} context
 * @param {Box} box On the screen.
 * @param {Box} picture On the screen.
 */
export function drawRegion(context, box, picture) {
  const [frame, outside] = [new Path2D(), new Path2D()];
  frame.rect(...box);
  outside.rect(...picture);
  outside.addPath(frame);
  context.fillStyle = '#0003';
  context.fill(outside, 'evenodd');
  outline(context, frame, '#fff', 1.5, [6, 4]);
}
