// The selected glyph at a large size. In a drawing, its dots and strokes can be changed.

import { STROKE_SHAPES, colour, dotColours, drawLarge, prepare, zoomToFit } from './canvas.js';
import { ARROWS, button, byId, drag, element, input, setText, show } from './dom.js';
import { CELL, STROKES, isLit, mapped, mirrored, roomFor, rowsOf, shifted, sizeOf, visible } from './drawing.js';
import segments from './generated/segments.json' with { type: 'json' };
import { currentTable, editTable, hasTable, isSame, listedGlyphs, selected, subscribe } from './state.js';

/** @import { Glyph, Pair } from './state.js' */

const canvas = byId('painter', HTMLCanvasElement);
const LARGEST_DOT = 52;
/** @type {Pair} The dot that the keys paint. */
let cursor = [0, 0];

/** @returns {Glyph | undefined} */
const focused = () => listedGlyphs()[selected().focus];
/** @param {Glyph} glyph */
const roomOf = (glyph) => roomFor(currentTable(), listedGlyphs(), glyph);
const isSprite = () => currentTable().kind === 'cgram' && 'sprite' in currentTable().keys;

/**
 * Changes the glyphs from `first` to `last`.
 * @param {{ first: number, last: number }} range
 * @param {(glyph: Glyph, size: Pair) => Glyph} change
 * @param {unknown} [gesture]
 */
function changeGlyphs({ first, last }, change, gesture = null) {
  const { drawing } = currentTable();
  if (!drawing) return;
  const glyphs = drawing.glyphs.map((glyph, index) => (first <= index && index <= last ? change(glyph, roomOf(glyph)) : glyph));
  editTable({ drawing: { ...drawing, glyphs } }, gesture);
}

/**
 * @param {Pair[]} dots
 * @param {boolean} lit
 * @param {unknown} [gesture]
 */
function paint(dots, lit, gesture = null) {
  const { focus } = selected();
  changeGlyphs({ first: focus, last: focus }, (glyph, size) => ({
    ...glyph,
    rows: rowsOf(size, (x, y) => (dots.some((dot) => dot[0] === x && dot[1] === y) ? lit : isLit(glyph, x, y))),
  }), gesture);
}

/**
 * Where the dots lie on the canvas.
 * @param {Pair} size
 */
function layout(size) {
  const pitch = Math.max(Math.min(zoomToFit(size, [canvas.clientWidth - 32, canvas.clientHeight - 32]), LARGEST_DOT), 1);
  return { pitch, left: Math.round((canvas.clientWidth - size[0] * pitch) / 2), top: Math.round((canvas.clientHeight - size[1] * pitch) / 2) };
}

function draw() {
  if (!hasTable() || canvas.hidden) return;
  const [context, glyph] = [prepare(canvas, [canvas.clientWidth, canvas.clientHeight]), focused()];
  if (!glyph) return;
  const size = roomOf(glyph);
  const { pitch, left, top } = layout(size);
  const gap = pitch >= 20 ? 2 : Number(pitch >= 5);
  context.translate(left, top);
  context.fillStyle = colour('line');
  context.fillRect(-gap, -gap, size[0] * pitch + gap, size[1] * pitch + gap);
  drawLarge(context, glyph, size, { pitch, gap }, dotColours());
  context.fillStyle = context.strokeStyle = colour('accent');
  if (isSprite()) {
    for (let x = CELL[0]; x < size[0]; x += CELL[0]) context.fillRect(x * pitch - 2, 0, 2, size[1] * pitch - gap);
    for (let y = CELL[1]; y < size[1]; y += CELL[1]) context.fillRect(0, y * pitch - 2, size[0] * pitch - gap, 2);
  }
  cursor = [Math.min(cursor[0], size[0] - 1), Math.min(cursor[1], size[1] - 1)];
  context.lineWidth = 3;
  if (canvas.matches(':focus-visible')) context.strokeRect(cursor[0] * pitch, cursor[1] * pitch, pitch - gap, pitch - gap);
  canvas.style.cursor = currentTable().drawing ? 'crosshair' : '';
  canvas.ariaLabel = `The dots of the glyph. Column ${cursor[0] + 1}, row ${cursor[1] + 1} is ${isLit(glyph, ...cursor) ? 'lit' : 'dark'}`;
  // Tests and scripts find a dot by this.
  canvas.dataset.camera = JSON.stringify({ zoom: pitch, left, top });
}

canvas.addEventListener('contextmenu', (event) => event.preventDefault());
/** @param {PointerEvent} down */
canvas.onpointerdown = (down) => {
  const glyph = focused();
  if (!glyph) return;
  const { pitch, left, top } = layout(roomOf(glyph));
  /** @type {(event: PointerEvent) => Pair} */
  const dotAt = (event) => [Math.floor((event.offsetX - left) / pitch), Math.floor((event.offsetY - top) / pitch)];
  let last = dotAt(down);
  const lit = down.button === 0 && !isLit(glyph, ...last);
  paint([last], lit, down);
  drag(down, (event) => {
    // A quick pointer jumps over dots, so the line between its positions is painted.
    const [from, to] = [last, dotAt(event)];
    const steps = Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
    /** @type {(axis: number, step: number) => number} */
    const along = (axis, step) => Math.round(from[axis] + ((to[axis] - from[axis]) * (step + 1)) / steps);
    if (steps > 0) paint(Array.from({ length: steps }, (_, step) => [along(0, step), along(1, step)]), lit, down);
    last = to;
  });
};

/** @param {KeyboardEvent} event */
canvas.onkeydown = (event) => {
  const [step, glyph] = [ARROWS[event.key], focused()];
  if (!glyph || !(step || event.key === ' ' || event.key === 'Enter')) return;
  event.preventDefault();
  const lit = isLit(glyph, ...cursor);
  if (step) cursor = [Math.max(cursor[0] + step[0], 0), Math.max(cursor[1] + step[1], 0)];
  if (!step || event.shiftKey) paint([cursor], step ? lit : !lit);
  draw();
};
canvas.onfocus = canvas.onblur = draw;
new ResizeObserver(draw).observe(canvas);

const polygons = STROKE_SHAPES.map(({ name, points }) => {
  const polygon = document.createElementNS('http://www.w3.org/2000/svg', 'polygon');
  for (const [key, value] of Object.entries({ points, role: 'checkbox', tabindex: '0', 'aria-label': `Stroke ${name}` })) polygon.setAttribute(key, value);
  const toggle = () => {
    const { focus } = selected();
    changeGlyphs({ first: focus, last: focus }, (glyph) => ({ ...glyph, strokes: STROKES.filter((own) => Boolean(glyph.strokes?.includes(own)) !== (own === name)) }));
  };
  polygon.onclick = toggle;
  polygon.onkeydown = ({ key }) => void ((key === ' ' || key === 'Enter') && toggle());
  byId('strokes', SVGSVGElement).append(polygon);
  return { name, polygon };
});

/** @param {Glyph} glyph */
function aboutThePla({ chars, strokes }) {
  const coded = segments.glyphs.filter(({ pla }) => pla !== null);
  const alike = coded.filter((own) => isSame(own.segments, strokes));
  const found = alike.find((own) => own.chars === chars) ?? alike[0];
  /** @param {number | null} code */
  const inHex = (code) => `0x${code?.toString(16).toUpperCase().padStart(2, '0')}`;
  if (found) return `PLA code ${inHex(found.pla)}: the assumed shape of ${visible(found.chars)}`;
  const named = coded.find((own) => own.chars === chars);
  return named ? `PLA code ${inHex(named.pla)} is ${visible(chars)}, in another shape` : 'No PLA code';
}

subscribe(() => {
  const glyph = hasTable() ? focused() : undefined;
  draw();
  if (!glyph) return;
  for (const { name, polygon } of polygons) polygon.ariaChecked = String(Boolean(glyph.strokes?.includes(name)));
  if (glyph.strokes) setText('pla-code', aboutThePla(glyph));
  ['width', 'height'].forEach((id, axis) => {
    setText(`${id}-title`, `${isSprite() ? 'Cells' : 'Dots'} ${['wide', 'high'][axis]}`);
    show(input(id), roomOf(glyph)[axis] / (isSprite() ? CELL[axis] : 1));
  });
});

for (const arrow of element('paint-tools').querySelectorAll('button')) {
  const [right, down] = arrow.dataset.shift?.split(',').map(Number) ?? [];
  if (arrow.dataset.shift) arrow.onclick = () => changeGlyphs(selected(), (glyph, size) => shifted(glyph, size, [right, down]));
}
button('flip-x').onclick = () => changeGlyphs(selected(), (glyph, size) => mirrored(glyph, size, 0));
button('flip-y').onclick = () => changeGlyphs(selected(), (glyph, size) => mirrored(glyph, size, 1));
button('invert').onclick = () => changeGlyphs(selected(), (glyph, size) => mapped(glyph, size, (lit) => !lit));
button('clear').onclick = () => changeGlyphs(selected(), (glyph, size) => mapped(glyph, size, () => false));

['width', 'height'].forEach((id, axis) => {
  // This waits for the whole number, because the 1 of 12 would cut the glyphs.
  input(id).onchange = () => {
    const { kind, drawing } = currentTable();
    if (!drawing || !input(id).value || !input(id).reportValidity()) return;
    const [length, { first, last }] = [input(id).valueAsNumber * (isSprite() ? CELL[axis] : 1), selected()];
    const glyphs = drawing.glyphs.map((glyph, index) => {
      if (kind === 'proportional' && axis === 0 && (index < first || index > last)) return glyph;
      const [width, height] = isSprite() ? roomOf(glyph) : sizeOf(glyph);
      const rows = rowsOf(axis === 0 ? [length, height] : [width, length], (x, y) => isLit(glyph, x, y));
      return { ...glyph, rows, advance: axis === 0 ? null : glyph.advance };
    });
    // An advance that the file states for all glyphs would not follow their new width.
    const preamble = drawing.preamble.filter((line) => axis === 1 || !/^\s*advance\s*=/.test(line));
    editTable({ drawing: { ...drawing, preamble, glyphs } });
  };
});
