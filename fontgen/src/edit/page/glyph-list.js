// The list of all glyphs. Only the tiles that are in sight exist, so a large font scrolls as well as a small one.

import { DIGIT_SIZE, dotColours, drawSmall, zoomToFit } from './canvas.js';
import { ARROWS, changeDetector, counted, create, element, input, setText } from './dom.js';
import { largestSize, sizeOf, visible } from './drawing.js';
import { currentTable, currentView, hasTable, isSame, listedGlyphs, select, selected, state, subscribe } from './state.js';

/** @import { Glyph, Pair } from './state.js' */

const [list, tiles] = [element('glyphs'), element('tiles')];
/** @type {Pair} The most room that the dots of a tile get, and the room around them. */
const ROOM = [64, 44];
/** @type {Pair} */
const PADDING = [8, 24];

/** @type {Map<number, { tile: HTMLElement, glyph: Glyph }>} */
const inSight = new Map();
let geometry = { size: /** @type {Pair} */ ([1, 1]), zoom: 1, columns: 1, width: 1, height: 1 };
const [isAnotherList, isAnotherLook, isAnotherFocus] = [changeDetector(), changeDetector(), changeDetector()];

/** @param {Glyph[]} glyphs */
function measure(glyphs) {
  const size = glyphs[0]?.strokes ? DIGIT_SIZE : largestSize(glyphs);
  const zoom = Math.min(zoomToFit(size, glyphs.length > 32 ? [ROOM[0], 36] : ROOM), 5);
  // Names need more room than characters.
  const narrowest = glyphs.some(({ name }) => name) ? 58 : 34;
  const columns = Math.max(Math.floor(list.clientWidth / Math.max(size[0] * zoom + PADDING[0], narrowest)), 1);
  return { size, zoom, columns, width: Math.floor(list.clientWidth / columns), height: Math.ceil(size[1] * zoom) + PADDING[1] };
}

/**
 * @param {Glyph} glyph
 * @param {number} index
 * @param {import('./canvas.js').Colours} colours
 */
function tileOf(glyph, index, colours) {
  const { size, zoom, columns, width, height } = geometry;
  const canvas = create('canvas', {});
  /** @type {Pair} */
  const own = currentTable().kind === 'proportional' && !glyph.strokes ? [Math.max(sizeOf(glyph)[0], 1), size[1]] : size;
  drawSmall(canvas, glyph, own, colours);
  Object.assign(canvas.style, { width: `${own[0] * zoom}px`, height: `${own[1] * zoom}px` });
  const [character] = [...glyph.chars].map((one) => (one === ' ' ? 'space' : visible(one).replace('U+', '')));
  const label = character ?? (glyph.name || 'none');
  const tile = create('div', { id: `glyph-${index}`, className: 'tile', role: 'option' }, canvas, create('span', { className: [...(character ?? '')].length > 1 ? 'code' : '' }, label));
  tile.title = `Cell ${index}: ${[[...glyph.chars].map(visible).join(' '), glyph.name].filter(Boolean).join(', ') || 'left out'}`;
  tile.classList.toggle('unused', !glyph.chars && !glyph.name && !('sprite' in currentTable().keys));
  Object.assign(tile.style, { left: `${(index % columns) * width}px`, top: `${Math.floor(index / columns) * height}px`, width: `${width}px`, height: `${height}px` });
  tile.onclick = (event) => select(index, event.shiftKey ? state.work.selection[0] : index);
  return tile;
}

function render() {
  if (!hasTable() || list.hidden) return;
  const [glyphs, { first, last, focus }, colours] = [listedGlyphs(), selected(), dotColours()];
  if (isAnotherList(glyphs, list.clientWidth)) geometry = measure(glyphs);
  const { columns, height } = geometry;
  if (isAnotherLook(JSON.stringify(geometry), colours.lit, currentTable().kind)) {
    inSight.clear();
    tiles.replaceChildren();
  }
  tiles.style.height = `${Math.ceil(glyphs.length / columns) * height}px`;
  if (isAnotherFocus(focus, currentTable().id)) {
    const top = Math.floor(focus / columns) * height;
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + height - list.clientHeight), top);
  }
  const start = Math.max(Math.floor(list.scrollTop / height) - 1, 0) * columns;
  const end = Math.min((Math.ceil((list.scrollTop + list.clientHeight) / height) + 1) * columns, glyphs.length);
  /** A cell that has only moved in the picture keeps its tile. @param {Glyph} glyph */
  const looks = ({ rows, strokes, chars, name }) => [rows, strokes, chars, name];
  for (const [index, { tile, glyph }] of inSight) {
    if (start <= index && index < end && isSame(looks(glyph), looks(glyphs[index]))) continue;
    tile.remove();
    inSight.delete(index);
  }
  const doubtful = new Set(currentTable().drawing ? [] : currentView()?.doubts.flatMap((doubt) => doubt.cells));
  for (let index = start; index < end; index++) {
    const tile = inSight.get(index)?.tile ?? tiles.appendChild(tileOf(glyphs[index], index, colours));
    inSight.set(index, { tile, glyph: glyphs[index] });
    tile.classList.toggle('doubtful', doubtful.has(index));
    tile.ariaSelected = String(first <= index && index <= last);
    [tile.ariaLabel, tile.ariaPosInSet, tile.ariaSetSize] = [tile.title + (doubtful.has(index) ? ', doubtful' : ''), `${index + 1}`, `${glyphs.length}`];
  }
  list.setAttribute('aria-activedescendant', inSight.has(focus) ? `glyph-${focus}` : '');
  setText('count', glyphs.length ? [counted(glyphs.length, 'cell'), doubtful.size > 0 && `${doubtful.size} doubtful`].filter(Boolean).join(', ') : '');
}

subscribe(render);
list.onscroll = render;
new ResizeObserver(render).observe(list);

/** @param {KeyboardEvent} event */
list.onkeydown = (event) => {
  const [{ focus }, count, step] = [selected(), listedGlyphs().length, ARROWS[event.key]];
  if (event.ctrlKey || event.metaKey || event.altKey) {
    if (event.key !== 'a') return;
    select(count - 1, 0);
  } else if (step || ['Home', 'End', 'PageUp', 'PageDown'].includes(event.key)) {
    const page = geometry.columns * Math.floor(list.clientHeight / geometry.height);
    const distance = step ? step[0] + step[1] * geometry.columns : ({ Home: -count, End: count, PageUp: -page }[event.key] ?? page);
    const next = Math.min(Math.max(focus + distance, 0), count - 1);
    select(next, event.shiftKey ? state.work.selection[0] : next);
  } else {
    // The key goes on into the field, so that a label can be typed at once.
    if ([...event.key].length === 1 || event.key === 'Dead') {
      input('label').focus();
      input('label').select();
    }
    return;
  }
  event.preventDefault();
};
