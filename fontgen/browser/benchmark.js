#!/usr/bin/env node
// Prints the page's figures for docs/performance.md. Set FONTGEN to a release build. Any arguments are further
// pictures, such as a datasheet's page.

import { readFileSync } from 'node:fs';
import { ASCII, Editor, launch, sheetOf } from './editor.js';

const STEPS = 30;
const browser = await launch();

/**
 * @param {string} name
 * @param {number[]} times
 */
function report(name, times) {
  times.sort((one, other) => one - other);
  console.log(`| ${name} | ${times[times.length >> 1].toFixed(0)} ms | ${times[Math.floor(0.95 * (times.length - 1))].toFixed(0)} ms |`);
}

/** @param {number} count */
const repeated = (count) => Array.from({ length: count }, (_, index) => ASCII[index % ASCII.length]);

/**
 * The time from a movement of the pointer to the frame that shows its glyphs.
 * @param {string} name
 * @param {Buffer} picture
 */
async function followADrag(name, picture) {
  const editor = await Editor.open(browser, { 'sheet.png': picture }, ['sheet.png']);
  const { page } = editor;
  await page.getByRole('radio', { name: 'Move' }).check();
  const [x, y] = [560, 330];
  await page.mouse.move(x, y);
  await page.mouse.down();
  const times = [];
  for (let step = 0; step < STEPS; step++) {
    const measured = await page.evaluateHandle(() => ({
      time: new Promise((done) => document.addEventListener('pointermove', ({ timeStamp }) => {
        new MutationObserver((_, observer) => {
          if (document.body.ariaBusy !== 'false') return;
          observer.disconnect();
          requestAnimationFrame(() => done(performance.now() - timeStamp));
        }).observe(document.body, { attributes: true });
      }, { once: true, capture: true })),
    }));
    await page.mouse.move(x - 3 - 3 * (step % 2), y);
    times.push(Number(await measured.evaluate(({ time }) => time)));
  }
  report(`The glyphs follow a drag on ${name}`, times);
  await editor.close();
}

console.log('| Task | Median | 95th percentile |\n|---|--:|--:|');
await followADrag('a sheet of 256', await sheetOf(browser, repeated(256), { zoom: 3 }));
for (const path of process.argv.slice(2)) await followADrag(path, readFileSync(path));

const large = await Editor.open(browser, { 'sheet.png': await sheetOf(browser, repeated(2560), { zoom: 1 }) }, ['sheet.png']);
report('A frame while 2,560 glyphs scroll', await large.page.locator('#glyphs').evaluate(async (list) => {
  const times = [];
  for (let before = await new Promise(requestAnimationFrame); list.scrollTop + list.clientHeight < list.scrollHeight - 1;) {
    list.scrollTop += 40;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - before);
    before = now;
  }
  return times;
}));
await large.close();
await browser.close();
