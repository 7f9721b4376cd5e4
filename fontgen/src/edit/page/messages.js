// What the page says: how to use the tool, what is doubtful, and what has gone wrong.

import { changeDetector, create, element, setText } from './dom.js';
import { activeTool } from './picture.js';
import { readAnew } from './reading.js';
import { currentTable, currentView, hasTable, select, selected, state, subscribe } from './state.js';

/** @import { View } from './state.js' */

const HINTS = {
  mark: 'Drag a rectangle around the cells, roughly. Then give the columns, rows and dots, and the grid snaps to them. Arrow keys move one corner, and with Shift the other.',
  move: 'Drag the grid, or a handle to move one column or row, the far corner, or the size of a cell. Arrow keys move by a pixel, and with Shift by a fifth.',
  ink: 'Click a lit dot to take its colour as the ink.',
  pan: 'Drag to move the picture, and use the wheel or + and − to zoom. With any tool, the right button pans.',
  crop: 'Drag a rectangle to use only a part of the picture. Arrow keys move one corner, and with Shift the other.',
  dots: 'Drag to paint. A drag that begins on a lit dot erases. With the keys, arrows move and Space changes a dot.',
  strokes: 'Click a stroke to light it. With the keys, Tab moves and Space changes a stroke.',
  font: 'To change these glyphs, choose Edit the glyphs. They then go to a new file, and this one stays as it is.',
};
const [hasNewMessages, hasNewNotice] = [changeDetector(), changeDetector()];

function hint() {
  const { kind, drawing } = currentTable();
  if (drawing) return kind === 'pla' ? HINTS.strokes : HINTS.dots;
  if (!currentView()?.picture) return currentView()?.cells.length ? HINTS.font : '';
  return kind === 'image' && activeTool() === 'mark' ? HINTS.crop : HINTS[activeTool()];
}

/**
 * @param {string} type
 * @param {string} title
 * @param {(Node | string)[]} parts
 */
const message = (type, title, ...parts) => create('p', { className: type }, create('b', {}, `${title}: `), ...parts);

/** @param {View} view */
function nextStep({ picture, isRefused, isTemplate }) {
  const { kind, keys } = currentTable();
  if (!isRefused || !picture || isTemplate || kind === 'image') return null;
  if ('origin' in keys) return 'Undo the last change, or choose Guess again.';
  if (!('region' in keys)) return 'Drag a rectangle around the glyphs in the picture. For a logo or a photograph, choose the table Image or animation.';
  if (!('grid' in keys)) return 'At the left, give the columns and rows of cells in the rectangle, and the dots of one cell.';
  return 'Check the columns, rows and dots, and that the rectangle holds just those cells. If the wrong colour is lit, pick the ink.';
}

/** @param {View} view */
function messagesOf(view) {
  const step = nextStep(view);
  /** Each click shows the next of the cells. @param {number[]} cells */
  const showNext = (cells) => create('button', { onclick: () => select(cells.find((cell) => cell > selected().focus) ?? cells[0]) }, 'Show');
  const rivals = view.rivals.map(({ text, settings }) => create('button', { onclick: () => readAnew(settings) }, text));
  // The likeliest reading of a refused picture is shown, and the user may know that it is right.
  if (view.isRefused && view.grid && !('origin' in currentTable().keys)) rivals.unshift(create('button', { onclick: () => readAnew(view.settings) }, 'Accept the one that is shown'));
  const remarks = view.remarks.map((remark) => {
    const text = remark.slice(remark.indexOf(' ') + 1);
    return remark.startsWith('warning') ? message('warning', 'Warning', text) : message('note', 'Note', text);
  });
  return [
    ...(step ? [message('warning', 'Next', step)] : []),
    ...(rivals.length > 0 ? [message('note', 'Other readings', ...rivals)] : []),
    ...(view.error ? [message('error', view.isRefused ? 'Not read' : 'No table', view.error)] : []),
    ...view.doubts.map(({ text, cells }) => message('warning', 'Doubt', text, ...(cells.length > 0 ? [showNext(cells)] : []))),
    ...remarks,
  ];
}

subscribe(() => {
  const { notice } = state;
  if (hasNewNotice(notice)) {
    element('notice').hidden = !notice;
    element('notice').replaceChildren(create('span', {}, notice?.text ?? ''), ...(notice?.actions ?? []).map(([text, onclick]) => create('button', { onclick }, text)));
  }
  if (!hasTable()) return;
  setText('hint', hint());
  const view = currentView();
  if (!hasNewMessages(view)) return;
  const messages = view ? messagesOf(view) : [];
  element('messages').replaceChildren(...(messages.length > 0 ? messages : [create('p', { className: 'muted' }, view?.table ? 'No faults were found.' : 'Reading…')]));
});
