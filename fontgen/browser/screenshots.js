#!/usr/bin/env node
// Makes the screenshots of docs/editor.md. Build fontgen first.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ASCII, Editor, REPOSITORY, launch, sheetOf } from './editor.js';

const browser = await launch();

/**
 * @param {Editor} editor
 * @param {string} name
 */
async function shoot(editor, name) {
  await editor.page.evaluate(() => document.activeElement instanceof HTMLElement && document.activeElement.blur());
  await editor.page.screenshot({ path: join(REPOSITORY, `docs/editor-${name}.png`) });
  await editor.close();
}

const reading = await Editor.open(browser, { 'screenshot.png': await sheetOf(browser, ASCII, { zoom: 5.65, isInAWindow: true }) }, ['screenshot.png']);
await reading.page.getByLabel('Kind of table').selectOption('cgrom');
await reading.drag('picture', [34, 63], [586, 379]);
await reading.fill({ Columns: 16, Rows: 6, 'Dots wide': 6, 'Dots high': 9 });
await reading.drag('picture', [90, 190]);
await shoot(reading, 'reading');

const icons = await Editor.open(browser, { 'icons.png': readFileSync(join(REPOSITORY, 'fonts/icons.png')) }, ['icons.png'], { colorScheme: 'dark' });
await icons.click('Edit the glyphs');
await icons.page.locator('#painter').waitFor();
await icons.settle();
await shoot(icons, 'drawing');

const image = await Editor.open(browser, { 'logo.png': readFileSync(join(REPOSITORY, 'fonts/splash.png')) }, ['logo.png']);
await image.page.getByLabel('Kind of table').selectOption('image');
await image.fill({ 'Fit width': 128, 'Fit height': 64 });
await image.place('picture', [0, 0]);
await shoot(image, 'image');

await browser.close();
