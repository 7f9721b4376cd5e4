// Runs `fontgen edit` in a new folder, and uses its page in Chromium as a person would.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

/**
 * @import { Browser, Page } from 'playwright-core'
 * @typedef {{ chars: string, rows: number[] }} Glyph
 */

export const REPOSITORY = resolve(dirname(fileURLToPath(import.meta.url)), '../..');
const FONTGEN = process.env.FONTGEN ?? join(REPOSITORY, 'target/debug/fontgen');

/** @type {Glyph[]} The printable ASCII of the ROM A00. */
export const ASCII = JSON.parse(readFileSync(join(REPOSITORY, 'fontgen/src/edit/page/generated/rom.json'), 'utf8')).glyphs.filter(
  (/** @type {{ code: number }} */ { code }) => code >= 0x20 && code < 0x80,
);

export function launch() {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium')).find(existsSync);
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath, args: ['--disable-gpu', '--disable-quic'] });
}

/**
 * A PNG of glyphs with 5x8 dots in cells of 6x9, 16 in a row.
 * @param {Browser} browser
 * @param {Glyph[]} glyphs
 * @param {{ zoom: number, isInAWindow?: boolean }} look In a window, the first cell is at 40,70.
 */
export async function sheetOf(browser, glyphs, { zoom, isInAWindow = false }) {
  const page = await browser.newPage();
  const url = await page.evaluate(({ glyphs, zoom, isInAWindow }) => {
    const [left, top, side] = isInAWindow ? [40, 70, 210] : [0, 0, 0];
    const size = { width: 96 * zoom + left + side, height: Math.ceil(glyphs.length / 16) * 9 * zoom + top + left };
    const canvas = Object.assign(document.createElement('canvas'), size);
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    /** @type {(colour: string, ...box: [number, number, number, number]) => void} */
    const fill = (fillStyle, ...box) => Object.assign(context, { fillStyle }).fillRect(...box);
    fill(isInAWindow ? '#10233f' : '#fff', 0, 0, canvas.width, canvas.height);
    if (isInAWindow) {
      fill('#d5d9df', 0, 0, canvas.width, 36);
      fill('#eceef1', canvas.width - 170, 36, 170, canvas.height);
      Object.assign(context, { fillStyle: '#222', font: '15px sans-serif' }).fillText('Font viewer', 14, 24);
      ['Zoom', 'Grid', 'Colours', 'Export'].forEach((text, line) => context.fillText(text, canvas.width - 150, 74 + 32 * line));
    }
    glyphs.forEach(({ rows }, index) => rows.forEach((row, y) => [0, 1, 2, 3, 4].filter((x) => (row >> (4 - x)) & 1).forEach((x) => {
      /** @type {(start: number, dots: number) => number} */
      const edge = (start, dots) => Math.round(start + dots * zoom);
      const [across, down] = [(index % 16) * 6 + x, Math.floor(index / 16) * 9 + y];
      fill(isInAWindow ? '#e8f3ff' : '#000', edge(left, across), edge(top, down), edge(left, across + 1) - edge(left, across), edge(top, down + 1) - edge(top, down));
    })));
    return canvas.toDataURL();
  }, { glyphs, zoom, isInAWindow });
  await page.close();
  return Buffer.from(url.split(',')[1], 'base64');
}

export class Editor {
  /** @type {string[]} Errors in the page, and requests to any other place. */
  faults = [];

  /**
   * @param {string} folder
   * @param {import('node:child_process').ChildProcess} server
   * @param {Page} page
   */
  constructor(folder, server, page) {
    this.folder = folder;
    this.server = server;
    this.page = page;
  }

  /**
   * @param {Browser} browser
   * @param {Record<string, string | Buffer>} files
   * @param {string[]} args
   * @param {import('playwright-core').BrowserContextOptions} [options]
   */
  static async open(browser, files, args, options = {}) {
    const folder = mkdtempSync(join(tmpdir(), 'fontgen-'));
    mkdirSync(join(folder, 'src'));
    Object.entries(files).forEach(([name, contents]) => writeFileSync(join(folder, name), contents));
    const server = spawn(FONTGEN, ['edit', '--no-open', ...args], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
    const address = /http:\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '';
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, permissions: ['clipboard-read', 'clipboard-write'], ...options });
    page.setDefaultTimeout(Number(process.env.TIMEOUT_MS ?? 90_000));
    const editor = new Editor(folder, server, page);
    page.on('pageerror', (error) => editor.faults.push(error.stack ?? error.message));
    page.on('request', (request) => request.url().startsWith(address) || !request.url().startsWith('http') || editor.faults.push(request.url()));
    await page.goto(address);
    await editor.settle();
    return editor;
  }

  async close() {
    await this.page.close();
    this.server.kill();
    rmSync(this.folder, { recursive: true });
  }

  /** Waits until the page shows the result of the last change. */
  async settle() {
    await this.page.waitForSelector('body[aria-busy=false]');
  }

  /** @param {string} name */
  read(name) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  write(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  /** @param {string} script A line for the shell, in which `fontgen` is the one under test. */
  run(script) {
    return execFileSync('sh', ['-c', `fontgen() { "$0" "$@"; }; ${script}`, FONTGEN], { cwd: this.folder, encoding: 'utf8', stdio: 'pipe' });
  }

  /** @param {string} name */
  async click(name) {
    await this.page.getByRole('button', { name, exact: true }).click();
    await this.settle();
  }

  /** @param {Record<string, string | number>} values By the label of each field. */
  async fill(values) {
    for (const [label, value] of Object.entries(values)) {
      await this.page.getByLabel(label, { exact: true }).locator('visible=true').fill(String(value));
    }
    await this.page.keyboard.press('Tab');
    await this.settle();
  }

  /**
   * Where a pixel of the picture, or a dot of the painter, is on the page.
   * @param {'picture' | 'painter'} id
   * @param {number[]} point
   * @returns {Promise<[number, number]>}
   */
  async place(id, [x, y]) {
    const canvas = this.page.locator(`#${id}[data-camera*=zoom]`);
    const [{ zoom, left, top }, box] = [JSON.parse((await canvas.getAttribute('data-camera')) ?? ''), await canvas.boundingBox()];
    return [(box?.x ?? 0) + left + x * zoom, (box?.y ?? 0) + top + y * zoom];
  }

  /**
   * @param {'picture' | 'painter'} id
   * @param {number[]} from
   * @param {number[]} [to]
   */
  async drag(id, from, to = from) {
    await this.page.mouse.move(...(await this.place(id, from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.place(id, to)), { steps: 3 });
    await this.page.mouse.up();
    await this.settle();
  }

  /**
   * Saves the table as JSON, checks the manifest, and returns the table.
   * @param {string} [output]
   */
  async save(output = 'table.json') {
    await this.fill({ Output: output });
    await this.page.keyboard.press('Control+s');
    await this.page.locator('#status:text-matches("^Saved"), #notice:visible').first().waitFor();
    if (await this.page.locator('#notice').isVisible()) throw new Error(await this.page.locator('#notice').innerText());
    this.run('fontgen build --check');
    return JSON.parse(this.read(output));
  }
}
