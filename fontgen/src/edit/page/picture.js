// The picture, with zoom, pan and the tools that change its reading.

import { pixelsOf } from './api.js';
import { prepare } from './canvas.js';
import { ARROWS, button, byId, changeDetector, choice, drag, element, input } from './dom.js';
import { moved, numbersOf } from './keys.js';
import { drawCells, drawHandles, drawRegion, handlesOf, onScreen } from './overlay.js';
import { mark, setInk, setKeys, wholeReading } from './reading.js';
import { currentTable, currentView, hasTable, select, selected, state, subscribe, update } from './state.js';

/**
 * @import { Box, Pair, Tool } from './state.js'
 * @import { Handle } from './keys.js'
 * @import { Camera } from './overlay.js'
 */

const canvas = byId('picture', HTMLCanvasElement);
const MARGIN = 22;
const ZOOM_STEP = 1.4;
/** A pointer that moves fewer pixels than this has only clicked. It also reaches a handle from this far. */
const REACH = 7;
const CURSORS = { mark: 'crosshair', move: 'move', ink: 'cell', pan: 'grab' };

/** @type {Map<number, ImageBitmap | null>} The frames that were asked for. One that has not come yet is null. */
let frames = new Map();
/** @type {Camera | null} With none, the picture fits the canvas. */
let ownCamera = null;
/** @type {Box | null} The rectangle that is being dragged. */
let dragged = null;
const isAnotherPicture = changeDetector();

/** @returns {Camera} */
function camera() {
  const [width, height] = currentView()?.picture?.size ?? [1, 1];
  const zoom = Math.max(Math.min((canvas.clientWidth - 2 * MARGIN) / width, (canvas.clientHeight - 2 * MARGIN) / height), 0.01);
  return ownCamera ?? { zoom, left: (canvas.clientWidth - width * zoom) / 2, top: (canvas.clientHeight - height * zoom) / 2 };
}

/** A template has no grid to adjust, and an image has no grid at all. */
export function activeTool() {
  if (currentView()?.isTemplate) return 'pan';
  return currentTable().kind === 'image' && state.tool === 'move' ? 'mark' : state.tool;
}

/** @param {number} index */
async function load(index) {
  const wanted = frames.set(index, null);
  const pixels = await pixelsOf(currentTable(), index).catch(() => null);
  if (pixels) wanted.set(index, await createImageBitmap(pixels));
  draw();
}

function draw() {
  const view = currentView();
  if (canvas.hidden || !view?.picture) return;
  const { id, kind, sheet, keys } = currentTable();
  if (isAnotherPicture(id, sheet, kind === 'image')) [frames, ownCamera] = [new Map(), null];
  const frame = state.frame % view.picture.frames;
  if (!frames.has(frame)) load(frame);
  const [context, lens] = [prepare(canvas, [canvas.clientWidth, canvas.clientHeight]), camera()];
  const [bitmap, whole] = [frames.get(frame) ?? frames.get(0), onScreen(lens, [0, 0, ...view.picture.size])];
  // Both black and white ink show on this grey, where a picture is clear.
  context.fillStyle = '#909890';
  context.fillRect(...whole);
  context.imageSmoothingEnabled = lens.zoom < 2;
  if (bitmap) context.drawImage(bitmap, ...whole);
  const region = dragged ?? ('region' in keys ? /** @type {Box} */ (numbersOf(keys, 'region')) : null);
  if (region?.length === 4) drawRegion(context, onScreen(lens, region), whole);
  if (!dragged) drawCells(context, view, lens, selected());
  if (activeTool() === 'move') drawHandles(context, handlesOf(view, lens));
  canvas.style.cursor = CURSORS[activeTool()];
  // Tests and scripts find a pixel of the picture by this.
  canvas.dataset.camera = bitmap ? JSON.stringify(lens) : '';
}

subscribe(() => {
  if (!hasTable()) return;
  for (const radio of element('tools').querySelectorAll('input')) radio.checked = radio.value === activeTool();
  draw();
});
new ResizeObserver(draw).observe(canvas);
element('tools').onchange = ({ target }) => target instanceof HTMLInputElement && update({ tool: /** @type {Tool} */ (target.value) });

/**
 * @param {number} factor
 * @param {Pair} [centre] The point of the canvas that stays in place.
 */
function zoomBy(factor, [x, y] = [canvas.clientWidth / 2, canvas.clientHeight / 2]) {
  const { zoom, left, top } = camera();
  const change = Math.min(Math.max(zoom * factor, 0.02), 100) / zoom;
  look({ zoom: zoom * change, left: x + (left - x) * change, top: y + (top - y) * change });
}

/** @param {Camera | null} lens */
function look(lens) {
  ownCamera = lens;
  draw();
}

button('zoom-in').onclick = () => zoomBy(ZOOM_STEP);
button('zoom-out').onclick = () => zoomBy(1 / ZOOM_STEP);
button('zoom-fit').onclick = () => look(null);
canvas.addEventListener('wheel', (event) => {
  event.preventDefault();
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
  zoomBy(ZOOM_STEP ** (-pixels / 150), [event.offsetX, event.offsetY]);
}, { passive: false });

/**
 * The pixel of the picture under the pointer, or else the nearest one.
 * @param {PointerEvent} event
 * @returns {Pair}
 */
function pixelAt({ offsetX, offsetY }) {
  const [{ zoom, left, top }, [width, height]] = [camera(), currentView()?.picture?.size ?? [0, 0]];
  return [Math.min(Math.max((offsetX - left) / zoom, 0), width), Math.min(Math.max((offsetY - top) / zoom, 0), height)];
}

/** @param {Pair} pixel */
function pickInk([x, y]) {
  const bitmap = frames.get(0);
  if (!bitmap) return;
  const context = prepare(document.createElement('canvas'), [1, 1], 1);
  context.drawImage(bitmap, -Math.floor(x), -Math.floor(y));
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  if (alpha > 0) setInk(`#${[red, green, blue].map((channel) => channel.toString(16).padStart(2, '0')).join('')}`);
}

/** @param {PointerEvent} event */
function click(event) {
  const [x, y] = pixelAt(event);
  if (activeTool() === 'ink') return pickInk([x, y]);
  const index = currentView()?.cells.findIndex(({ box }) => box && box[0] <= x && x < box[0] + box[2] && box[1] <= y && y < box[1] + box[3]) ?? -1;
  if (index >= 0) select(index, event.shiftKey ? state.work.selection[0] : index);
}

/**
 * What a drag does with each position of the pointer, and how far that is from the first.
 * @param {PointerEvent} down
 * @returns {(event: PointerEvent, distance: Pair) => void}
 */
function actionOf(down) {
  const [view, lens, start, keys] = [currentView(), camera(), pixelAt(down), wholeReading()];
  const tool = down.button === 0 ? activeTool() : 'pan';
  if (tool === 'mark') {
    return (event) => {
      const end = pixelAt(event);
      dragged = [Math.min(start[0], end[0]), Math.min(start[1], end[1]), Math.abs(end[0] - start[0]), Math.abs(end[1] - start[1])];
      draw();
    };
  }
  if (tool === 'move' && view && 'origin' in keys) {
    const near = handlesOf(view, lens).find(({ at: [x, y] }) => Math.hypot(x - down.offsetX, y - down.offsetY) <= REACH);
    /** At a scale of 1, a dot must stay on its pixel. @param {number} pixels */
    const stepped = (pixels) => (view.grid?.[0].scale === 1 ? Math.round(pixels / lens.zoom) : pixels / lens.zoom);
    return (_, [x, y]) => setKeys(moved(keys, near?.handle ?? { part: 'grid' }, [stepped(x), stepped(y)]), down);
  }
  return (_, [x, y]) => look({ zoom: lens.zoom, left: lens.left + x, top: lens.top + y });
}

canvas.addEventListener('contextmenu', (event) => event.preventDefault());
/** @param {PointerEvent} down */
canvas.onpointerdown = (down) => {
  const act = actionOf(down);
  let hasMoved = false;
  drag(down, (event) => {
    /** @type {Pair} */
    const distance = [event.offsetX - down.offsetX, event.offsetY - down.offsetY];
    hasMoved ||= Math.hypot(...distance) >= (activeTool() === 'mark' ? REACH : 2);
    if (hasMoved) act(event, distance);
  }, () => {
    if (dragged) {
      mark(dragged);
      askForCounts();
    } else if (!hasMoved && down.button === 0) {
      click(down);
    }
    dragged = null;
  });
};

function askForCounts() {
  if (currentTable().kind === 'image' || 'grid' in currentTable().keys) return;
  input('columns').focus();
  input('columns').select();
}

/**
 * @param {Pair} step
 * @returns {Handle}
 */
function handleOfKeys([right]) {
  const part = choice('target').value;
  if (part === 'corner' || part === 'cell') return { part };
  const [place, axis] = [currentView()?.cells[selected().focus]?.place, /** @type {0 | 1} */ (right === 0 ? 1 : 0)];
  return part === 'line' && place ? { part, axis, line: place[axis] } : { part: 'grid' };
}

/**
 * An arrow moves the rectangle's top left corner, and with Shift its bottom right one.
 * @param {Pair} step
 * @param {boolean} isFarCorner
 */
function markByKeys([right, down], isFarCorner) {
  const whole = [0, 0, ...(currentView()?.picture?.size ?? [1, 1])];
  const [left, top, width, height] = 'region' in currentTable().keys ? numbersOf(currentTable().keys, 'region') : whole;
  const [x, y] = [right, down].map((sign) => sign * Math.max(Math.round(4 / camera().zoom), 1));
  mark(isFarCorner ? [left, top, width + x, height + y] : [left + x, top + y, width - x, height - y], canvas);
}

/** @param {KeyboardEvent} event */
canvas.onkeydown = (event) => {
  const [step, tool, lens, keys] = [ARROWS[event.key], activeTool(), camera(), wholeReading()];
  if (event.ctrlKey || event.metaKey) return;
  if (event.key === '+' || event.key === '=') zoomBy(ZOOM_STEP);
  else if (event.key === '-') zoomBy(1 / ZOOM_STEP);
  else if (event.key === '0') look(null);
  else if (event.key === 'Enter') askForCounts();
  else if (!step) return;
  else if (tool === 'mark') markByKeys(step, event.shiftKey);
  else if (tool === 'move' && 'origin' in keys) {
    const pixels = event.shiftKey ? 0.2 : 1;
    setKeys(moved(keys, handleOfKeys(step), [step[0] * pixels, step[1] * pixels]));
  } else look({ ...lens, left: lens.left - 40 * step[0], top: lens.top - 40 * step[1] });
  event.preventDefault();
};
