// The user's text, as a display would show it with the table.

import { DIGIT_SIZE, drawDigit, drawLarge, prepare } from './canvas.js';
import { byId, changeDetector, counted, element, setText, show } from './dom.js';
import { CELL, isLit, rowsOf, sizeOf, visible } from './drawing.js';
import latin1 from './generated/latin-1.json' with { type: 'json' };
import rom from './generated/rom.json' with { type: 'json' };
import { currentTable, currentView, hasTable, state, subscribe } from './state.js';

/**
 * @import { Finished, Glyph, Pair } from './state.js'
 * @typedef {{ missing: string[], note?: string, warning?: string }} Report
 */

const [canvas, field] = [byId('glass', HTMLCanvasElement), byId('text', HTMLTextAreaElement)];
const GLASS = { lit: '#1d2a1c', dark: '#a2ba5e', back: '#abc365' };
const WIDTH = 356;
const SLOTS = 8;
const DIGITS = 6;
/** @type {Pair} */
const PANEL = [128, 64];
/** @type {Glyph} */
const BLANK = { chars: '', name: '', rows: [], strokes: [] };

/** @param {{ chars: string, rows: number[] }[]} glyphs */
const fromBits = (glyphs) => glyphs.map(({ chars, rows }) => ({ ...BLANK, chars, rows: rowsOf(CELL, (x, y) => ((rows[y] >> (CELL[0] - 1 - x)) & 1) === 1) }));
/** @param {Glyph[]} glyphs */
const byLabel = (glyphs) => new Map(glyphs.flatMap((glyph) => [...glyph.chars, ...(glyph.name ? [`{${glyph.name}}`] : [])].map((label) => [label, glyph])));
const [ROM, LATIN_1] = [byLabel(fromBits(rom.glyphs)), byLabel(fromBits(latin1.glyphs))];
const ROM_DOTS = new Set([...ROM.values()].map(({ rows }) => rows.join()));

/** @type {Map<number, string>} What the user has typed for each table. */
const typed = new Map();
const hasChanged = changeDetector();

/**
 * A glyph that has only a name is written as `{name}`.
 * @param {string} line
 * @param {Map<string, Glyph>} glyphs
 */
function labelsOf(line, glyphs) {
  return (line.match(/\{[^{}]+\}|./gu) ?? []).flatMap((label) => (glyphs.has(label) ? [label] : [...label]));
}

/** @param {Finished} table */
function sampleText({ kind, glyphs }) {
  const labels = glyphs.map(({ chars, name }) => (kind === 'cgram' && name && !/^\P{ASCII}/u.test(chars) ? `{${name}}` : ([...chars][0] ?? '')));
  const usual = { pla: 'HI 98.6', cgrom: 'Hello, world!\n0123456789' }[String(kind)] ?? 'The quick brown fox\njumps over 12:34';
  if (kind === 'cgram') return `Your icons:\n${labels.slice(0, SLOTS).join(' ')}`;
  const known = byLabel(glyphs);
  const fitting = [usual, usual.toUpperCase()].find((text) => [...text].every((own) => own === '\n' || known.has(own)));
  return fitting ?? labels.filter((label) => visible(label) === label).slice(0, kind === 'pla' ? DIGITS : 16).join('');
}

/** @param {number} height */
function glass(height) {
  const context = prepare(canvas, [WIDTH, height], Math.max(devicePixelRatio, 2));
  Object.assign(canvas.style, { width: `${WIDTH}px`, height: `${height}px` });
  context.fillStyle = GLASS.back;
  context.fillRect(0, 0, WIDTH, height);
  return context;
}

/** @param {Glyph[][]} lines */
function drawModule(lines) {
  const [columns, rows] = lines.length > 2 || lines.some((line) => line.length > 16) ? [20, 4] : [16, 2];
  const pitch = columns === 16 ? 3.5 : 2.75;
  const [width, height] = [(CELL[0] + 1) * pitch, (CELL[1] + 1) * pitch];
  const context = glass(Math.round(rows * height + 16));
  for (let index = 0; index < columns * rows; index++) {
    const [x, y] = [index % columns, Math.floor(index / columns)];
    context.save();
    context.translate(Math.round((WIDTH - columns * width + pitch) / 2) + x * width, 10 + y * height);
    drawLarge(context, lines[y]?.[x] ?? BLANK, CELL, { pitch, gap: 0.5 }, GLASS);
    context.restore();
  }
}

/**
 * As in the driver, a character of the ROM needs no slot, and neither does a glyph with the same dots as one.
 * @param {Finished} table
 * @param {string} text
 * @returns {Report}
 */
function onAModule({ kind, glyphs, columns, overRom = '' }, text) {
  const own = byLabel(glyphs);
  /** @param {string} label */
  const find = (label) => (kind === 'cgrom' || overRom.includes(label) ? own.get(label) : (ROM.get(label) ?? own.get(label) ?? LATIN_1.get(label)));
  const labels = text.split('\n').map((line) => labelsOf(line, own));
  const lines = columns
    ? Array.from({ length: Math.ceil(glyphs.length / columns) }, (_, row) => glyphs.slice(row * columns, (row + 1) * columns))
    : labels.map((line) => line.map((label) => find(label) ?? find('?') ?? BLANK));
  const missing = columns ? [] : labels.flat().filter((label) => !find(label));
  const drawn = [...new Set(lines.flatMap((line) => line.map(({ rows }) => rows.join())))];
  const slots = kind === 'cgrom' ? [] : drawn.filter((dots) => !ROM_DOTS.has(dots));
  drawModule(lines.map((line) => line.map((glyph) => (slots.indexOf(glyph.rows.join()) < SLOTS ? glyph : (ROM.get('?') ?? BLANK)))));
  if (slots.length > SLOTS) return { missing, warning: `This needs ${slots.length} CGRAM slots, and a display has ${SLOTS}.` };
  return { missing, note: kind === 'cgram' ? `This needs ${slots.length} of the ${SLOTS} CGRAM slots.` : '' };
}

/**
 * @param {Finished} table
 * @param {string} text
 * @returns {Report}
 */
function onDigits({ glyphs }, text) {
  const own = byLabel(glyphs);
  // A point shares the digit before it.
  const digits = (text.split('\n')[0].match(/[^.]\.?|\./gu) ?? []).map((part) => [...part]);
  const [context, zoom] = [glass(88), 0.78];
  context.translate(14, 10);
  context.scale(zoom, zoom);
  for (let index = 0; index < DIGITS; index++) {
    const parts = digits[index] ?? [];
    drawDigit(context, parts.flatMap((part) => (part === '.' ? ['dp'] : (own.get(part)?.strokes ?? []))), GLASS);
    context.translate(DIGIT_SIZE[0] + 7, 0);
  }
  const missing = digits.flat().filter((part) => !'. '.includes(part) && !own.has(part));
  return { missing, warning: digits.length > DIGITS ? `This needs ${digits.length} digits, and the display has ${DIGITS}.` : '' };
}

/** @param {{ glyph: Glyph, at: Pair }[]} placed */
function drawPanel(placed) {
  const [context, pitch] = [glass(2.5 * PANEL[1] + 12), 2.5];
  const near = placed.filter(({ at: [x, y] }) => x < PANEL[0] && y < PANEL[1]);
  const rows = rowsOf(PANEL, (x, y) => near.some(({ glyph, at }) => isLit(glyph, x - at[0], y - at[1])));
  context.translate((WIDTH - PANEL[0] * pitch) / 2, 6);
  drawLarge(context, { ...BLANK, rows }, PANEL, { pitch, gap: 0.25 }, GLASS);
}

/**
 * @param {Finished} table
 * @param {string} text
 * @returns {Report}
 */
function onAPanel({ glyphs, advance, height = 0, replacement }, text) {
  const own = byLabel(glyphs);
  const placed = text.split('\n').flatMap((line, row) => {
    let pen = 0;
    return [...line].map((character) => {
      const glyph = own.get(character) ?? glyphs[replacement ?? -1] ?? BLANK;
      /** @type {Pair} */
      const at = [pen + (glyph.left ?? 0), row * height];
      pen += advance ?? glyph.advance ?? Math.ceil(height / 3);
      return { glyph, at };
    });
  });
  drawPanel(placed);
  return { missing: [...text].filter((character) => character !== '\n' && !own.has(character)) };
}

/**
 * @param {Finished} table
 * @returns {Report}
 */
function asAnImage({ glyphs }) {
  const glyph = glyphs[state.frame % glyphs.length];
  const [width, height] = sizeOf(glyph);
  drawPanel([{ glyph, at: [Math.max((PANEL[0] - width) >> 1, 0), Math.max((PANEL[1] - height) >> 1, 0)] }]);
  return { missing: [], note: width > PANEL[0] || height > PANEL[1] ? 'The image is larger than these 128x64 dots. Fit makes it smaller.' : '' };
}

function render() {
  if (!hasTable()) return;
  const [table, { id }] = [currentView()?.table, currentTable()];
  if (!hasChanged(table, id, typed.get(id), state.frame)) return;
  const text = typed.get(id) ?? (table && table.kind !== 'image' ? sampleText(table) : '');
  show(field, text);
  setText('bytes', table ? `The dots take ${counted(table.bytes, 'byte')}` : '');
  canvas.style.opacity = table ? '' : '0.35';
  if (!table) {
    glass(canvas.clientHeight > 0 && canvas.style.height ? canvas.clientHeight : 79);
    return setText('preview-note', '');
  }
  const display = { cgram: onAModule, cgrom: onAModule, pla: onDigits, mono: onAPanel, proportional: onAPanel, image: asAnImage }[table.kind];
  const { missing, note, warning } = display(table, text.normalize());
  const warnings = [missing.length > 0 && `There is no glyph for ${[...new Set(missing)].map(visible).join(' ')}.`, warning].filter(Boolean);
  element('preview-note').className = warnings.length > 0 ? 'warning' : 'muted';
  setText('preview-note', warnings.join(' ') || note || '');
}

subscribe(render);
field.oninput = () => {
  typed.set(currentTable().id, field.value);
  render();
};
