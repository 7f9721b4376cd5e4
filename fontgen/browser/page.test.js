// The page as its users meet it. The saved files are compared with dots that are known.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { ASCII, Editor, REPOSITORY, launch, sheetOf } from './editor.js';

const browser = await launch();
after(() => browser.close());
const [plain, screenshot] = [await sheetOf(browser, ASCII, { zoom: 3 }), await sheetOf(browser, ASCII, { zoom: 5.65, isInAWindow: true })];
const HEART = '// My icons\n♥ heart\n.#.#.\n#####\n.###.\n..#..\n';

async function open(context, files, ...args) {
  const editor = await Editor.open(browser, files, args);
  context.after(async () => {
    await editor.close();
    assert.deepEqual(editor.faults, []);
  });
  return editor;
}

const rowsOf = ({ glyphs }, character) => glyphs.find(({ chars }) => chars.includes(character))?.rows;
const inItsCell = (character) => [...rowsOf({ glyphs: ASCII }, character).map((row) => row << 1), 0];
const shows = (editor, id, text) => editor.page.locator(`#${id}`).filter({ hasText: text }).waitFor();
const dot = (x, y) => [x + 0.5, y + 0.5];

async function start(editor, title) {
  await editor.page.getByRole('button', { name: title }).click();
  await editor.page.locator('#paint-tools').waitFor();
  await editor.settle();
}

test('a refused picture opens, and the page says what to do', async (context) => {
  const editor = await open(context, { 'signs.png': await sheetOf(browser, ASCII.slice(0, 16), { zoom: 5.65, isInAWindow: true }) }, 'signs.png');
  await shows(editor, 'messages', /Drag a rectangle.*Not read/s);
  await editor.place('picture', [0, 0]);
});

test('a rough rectangle turns a screenshot into its table', async (context) => {
  const editor = await open(context, { 'shot.png': screenshot }, 'shot.png');
  await editor.page.getByLabel('Kind of table').selectOption('mono');
  await editor.settle();
  await editor.drag('picture', [34, 63], [586, 379]);
  for (const number of [16, 6, 6, 9]) {
    await editor.page.keyboard.type(String(number));
    await editor.page.keyboard.press('Tab');
  }
  await editor.settle();
  const table = await editor.save();
  for (const character of '!09AQZagz') assert.deepEqual(rowsOf(table, character), inItsCell(character), character);
  assert.doesNotMatch(editor.read('fonts.toml'), /region/);

  await editor.click('Code…');
  await shows(editor, 'usage', 'MonoTextStyle::new(&table::SHOT');
  await editor.click('Copy the command');
  editor.run(`rm table.json; ${await editor.page.evaluate(() => navigator.clipboard.readText())}`);
  assert.deepEqual(JSON.parse(editor.read('table.json')), table);
});

test('keys and handles move the grid, and undo brings it back', async (context) => {
  const editor = await open(context, { 'sheet.png': plain }, 'sheet.png');
  const { page } = editor;
  await editor.fill({ Columns: 16, Rows: 6, 'Dots wide': 6, 'Dots high': 9 });
  await page.getByRole('radio', { name: 'Move' }).check();
  await editor.drag('picture', [25, 65]);
  await page.getByLabel('What the arrow keys move').selectOption('line');
  for (let pixel = 0; pixel < 3; pixel++) await page.locator('#picture').press('ArrowRight');
  await editor.settle();
  const moved = await editor.save();
  assert.deepEqual(rowsOf(moved, 'Q').map((row) => row >> 1), inItsCell('Q').map((row) => row & 31));
  assert.deepEqual(rowsOf(moved, 'R'), inItsCell('R'));

  await editor.drag('picture', [100, 100], [100, 97]);
  assert.deepEqual(rowsOf(await editor.save(), 'R').slice(1), inItsCell('R').slice(0, -1));
  await editor.click('Undo');
  assert.deepEqual(await editor.save(), moved);
});

test('cells are labelled by typing, or left out', async (context) => {
  const editor = await open(context, { 'sheet.png': plain }, 'sheet.png');
  const { page } = editor;
  await page.getByRole('option', { name: 'Cell 33:' }).click();
  await page.keyboard.press('<');
  await page.keyboard.insertText('я');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('Delete');
  await editor.settle();
  const { glyphs } = await editor.save();
  assert.match(glyphs.map(({ chars }) => chars).join(''), /;=>\?@<яEFG/);
});

test('a click picks the ink, and the slider sets the threshold', async (context) => {
  const editor = await open(context, { 'sheet.png': plain }, 'sheet.png');
  await editor.page.getByRole('radio', { name: 'Pick ink' }).check();
  await editor.drag('picture', [18 + 7, 4]);
  await editor.fill({ Threshold: 77 });
  assert.ok(rowsOf(await editor.save(), '!').some(Boolean));
  assert.match(editor.read('fonts.toml'), /ink = "#000000"\nthreshold = 77/);
});

test('icons are painted, changed, ordered and opened again', async (context) => {
  const editor = await open(context, {});
  await start(editor, 'Icons');
  await editor.drag('painter', dot(0, 0), dot(0, 7));
  await editor.drag('painter', dot(1, 0), dot(3, 0));
  await editor.fill({ Character: 'Γ', Name: 'gamma' });
  for (const name of ['Copy', 'Mirror', 'Shift down', 'Earlier', 'Add', 'Invert', 'Add', 'Delete', 'Undo', 'Redo']) await editor.click(name);
  const table = await editor.save();
  assert.deepEqual(table.glyphs.map(({ name, rows }) => [name, rows]), [
    ['icon_1', [1, 15, 1, 1, 1, 1, 1, 1]],
    ['icon_2', Array(8).fill(31)],
    ['gamma', [30, 16, 16, 16, 16, 16, 16, 16]],
  ]);
  await editor.page.reload();
  await editor.settle();
  await editor.page.locator('#painter').press('Space');
  await editor.page.locator('#painter').press('Shift+ArrowRight');
  table.glyphs[0].rows[0] = 25;
  assert.deepEqual(await editor.save(), table);
});

test('a sprite, a font of any size and 14-segment glyphs can be drawn', async (context) => {
  const editor = await open(context, {});
  await start(editor, 'Sprite');
  await editor.drag('painter', dot(3, 8), dot(6, 8));
  assert.deepEqual((await editor.save('sprite.json')).glyphs.map(({ rows }) => rows[0]), [0, 0, 3, 24]);

  await editor.click('New…');
  await start(editor, /^Font/);
  await shows(editor, 'table', 'font.txt');
  await editor.fill({ 'Dots wide': 12 });
  await editor.fill({ 'Dots high': 3 });
  await editor.drag('painter', dot(11, 2));
  assert.deepEqual(rowsOf(await editor.save('font.json'), 'A'), [0, 0, 1]);

  await editor.click('New…');
  await start(editor, '14 segments');
  for (const stroke of 'def') await editor.page.getByRole('checkbox', { name: `Stroke ${stroke}`, exact: true }).click();
  await shows(editor, 'pla-code', 'PLA code 0x0C');
  assert.deepEqual((await editor.save('segments.json')).glyphs[0].segments, ['d', 'e', 'f']);
});

test('edits to a picture go to a new file, and typed glyphs keep their comments', async (context) => {
  const editor = await open(context, { 'sheet.png': plain }, 'sheet.png');
  const table = await editor.save();
  await editor.click('Edit the glyphs');
  await editor.page.locator('#paint-tools').waitFor();
  await editor.drag('painter', dot(0, 0));
  table.glyphs[0].rows[0] = 1 << (table.cell[0] - 1);
  assert.deepEqual(await editor.save(), table);
  assert.deepEqual(readFileSync(join(editor.folder, 'sheet.png')), plain);

  const typed = await open(context, { 'icons.txt': HEART }, 'icons.txt');
  await typed.drag('painter', dot(0, 0));
  await typed.save();
  assert.ok(typed.read('icons.txt').startsWith(HEART.replace('.#.#.', '##.#.')));
});

test('the preview counts the slots and names a missing character', async (context) => {
  const icons = [...'①②③④⑤⑥⑦⑧⑨'].map((character, index) => `${character}\n#...#\n${(index + 16).toString(2)}\n`).join('\n');
  const editor = await open(context, { 'icons.txt': icons }, 'icons.txt');
  await shows(editor, 'bytes', '72 bytes');
  await editor.fill({ 'Text of the preview': 'A①①é' });
  await shows(editor, 'preview-note', '2 of the 8');
  await editor.fill({ 'Text of the preview': '①②③④⑤⑥⑦⑧⑨Ж' });
  await shows(editor, 'preview-note', /no glyph for Ж.*needs 9 CGRAM slots/);
});

test('a dropped animation plays and is saved, after a file that is refused', async (context) => {
  const editor = await open(context, {});
  const drop = (name, bytes) => editor.page.evaluate(([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, [name, [...bytes]]);
  await drop('bad.png', plain.subarray(0, 60));
  await shows(editor, 'messages', 'cannot decode the picture');
  await drop('spinner.gif', readFileSync(join(REPOSITORY, 'fontgen/tests/fontgen/spinner.gif')));
  await shows(editor, 'image-size', '4 frames');
  const first = await editor.page.locator('#image').evaluate((canvas) => canvas.toDataURL());
  await editor.page.waitForFunction((first) => document.querySelector('#image').toDataURL() !== first, first);
  assert.deepEqual((await editor.save()).frames.map(({ rows }) => rows[0][0] >> 4), [8, 4, 2, 1]);
});

test('a change on disk is reloaded, unless there is unsaved work', async (context) => {
  const editor = await open(context, { 'icons.txt': HEART }, 'icons.txt');
  editor.write('icons.txt', `${HEART}\nx\n#\n`);
  await shows(editor, 'count', '2 cells');
  await editor.drag('painter', dot(0, 0));
  editor.write('icons.txt', HEART);
  await editor.click('Keep my work');
  assert.equal((await editor.save()).glyphs.length, 2);

  await editor.click('Add');
  editor.write('icons.txt', HEART);
  await editor.click('Reload and lose my work');
  await shows(editor, 'count', /^1 cell/);
});

test('work survives a failed save, a stopped server and an attempt to close', async (context) => {
  const editor = await open(context, { 'icons.txt': HEART, 'mine.rs': 'fn main() {}' }, 'icons.txt');
  await editor.drag('painter', dot(0, 0));
  await assert.rejects(editor.save('mine.rs'), /work is still here.*exists/);
  assert.equal(editor.read('mine.rs'), 'fn main() {}');

  editor.server.kill();
  const downloading = editor.page.waitForEvent('download');
  await editor.click('Download my work');
  assert.match(readFileSync(await (await downloading).path(), 'utf8'), /heart\n##\.#\./);
  const asking = editor.page.waitForEvent('dialog');
  await editor.page.evaluate(() => void setTimeout(() => location.reload()));
  assert.equal((await asking).type(), 'beforeunload');
  await (await asking).dismiss();
});

test('a manifest offers its tables, and a file name stays text', async (context) => {
  const name = '<img src=x onerror=alert(1)>.txt';
  const entry = (kind, sheet) => `[[table]]\nkind = "${kind}" # Mine\nsheet = "${sheet}"\noutput = "${kind}.json"\n`;
  const editor = await open(context, { [name]: HEART, 'fonts.toml': `version = 2\n${entry('cgram', name)}${entry('mono', name)}` });
  await editor.page.getByLabel('Table', { exact: true }).selectOption({ label: `${name} → mono.json` });
  await editor.drag('painter', dot(0, 0));
  await editor.save('mono.json');
  assert.equal(rowsOf(JSON.parse(editor.read('cgram.json')), '♥')[0], 0b11010);
  assert.equal(editor.read('fonts.toml').match(/# Mine/g).length, 2);
  assert.equal(await editor.page.locator('img').count(), 0);
});

test('every control has a name', async (context) => {
  const { page } = await open(context, { 'sheet.png': plain }, 'sheet.png');
  const unnamed = await page.$$eval('input, select, textarea, button, canvas[id]', (all) =>
    all.filter((own) => !own.ariaLabel && !own.labels?.length && !(own.matches('button') && own.textContent)).map(({ id }) => id));
  assert.deepEqual(unnamed, []);
});

test("other people's screenshots give what measured flags give", { skip: !process.env.LCD_CORPUS }, async (context) => {
  const folder = join(process.env.LCD_CORPUS, 'sheets/screenshots');
  const index = readFileSync(join(folder, 'INDEX.tsv'), 'utf8').split('\n').map((line) => line.split('\t'));
  for (const [file, from, to, counts] of [
    ['sb_ascii_shot.png', [9, 19], [560, 298], [16, 6, 6, 8]],
    ['dino_custom.png', [17, 8], [686, 499], [4, 2, 5, 8]],
    ['dino_charset.png', [133, 41], [555, 839], [12, 16, 5, 8]],
    ['upiir_bigdigits.png', [400, 70], [1515, 230], [8, 1, 5, 8]],
  ]) {
    const [, kind, flags] = index.find(([name]) => name === file);
    const editor = await open(context, { [file]: readFileSync(join(folder, file)) }, file);
    await editor.page.getByLabel('Kind of table').selectOption(kind);
    await editor.settle();
    await editor.drag('picture', from, to);
    await editor.fill(Object.fromEntries(['Columns', 'Rows', 'Dots wide', 'Dots high'].map((label, field) => [label, counts[field]])));
    assert.deepEqual(await editor.save(), JSON.parse(editor.run(`fontgen ${kind} ${file} ${flags} --format json`)), file);
  }
});
