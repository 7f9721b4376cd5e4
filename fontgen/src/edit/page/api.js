// The calls to the server, which `api.rs` answers.

import { asText } from './drawing.js';
import { state } from './state.js';

/**
 * @import { Drawing, Kind, Table, View } from './state.js'
 * @typedef {Record<string, string>} Stamps For each file, a text that changes when the file does.
 * @typedef {{ sheet: string, output: string }} Names
 *
 * @typedef {object} Project
 * @property {string} manifest
 * @property {string | null} error
 * @property {Omit<Table, 'id' | 'drawing'>[]} tables
 * @property {number | null} first The table of the file that was named on the command line.
 * @property {Names | null} unsaved That file, if it has no table yet.
 * @property {Stamps} stamps
 *
 * @typedef {object} Answers
 * @property {Project} project
 * @property {Stamps} stamps
 * @property {Names} drop
 * @property {Names & { constant: string | null }} names
 * @property {Kind} kind
 * @property {View} view
 * @property {Pick<View, 'picture' | 'isTemplate'>} glance
 * @property {Drawing | null} typed
 * @property {Drawing} draw
 * @property {{ table: string, command: string, usage: string }} code
 * @property {{ written: string[], stamps: Stamps }} save
 */

export class ServerStopped extends Error {
  message = 'fontgen has stopped';
}

/**
 * @param {string} name
 * @param {unknown} body
 */
async function post(name, body) {
  const request = { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(name, request).catch(() => null);
  // Another fontgen on the same port has another secret.
  if (!response || response.status === 403) throw new ServerStopped();
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * @template {keyof Answers} Name
 * @param {Name} name
 * @param {unknown} [body]
 * @returns {Promise<Answers[Name]>}
 */
export async function call(name, body = null) {
  return (await post(name, body)).json();
}

/**
 * @param {Table} table
 * @param {number} frame
 */
export async function pixelsOf(table, frame) {
  const bytes = await (await post('pixels', { table: asDraft(table), frame })).arrayBuffer();
  if (bytes.byteLength === 0) return null;
  const header = new DataView(bytes);
  return new ImageData(new Uint8ClampedArray(bytes, 8), header.getUint32(0, true), header.getUint32(4, true));
}

/**
 * A drawing is sent only if it differs from its file, so that a file is not rewritten for nothing.
 * @param {Table} table
 */
export function asDraft({ id, drawing, ...entry }) {
  const stored = state.stored.get(id)?.table;
  const isOnDisk = stored?.drawing === drawing && stored.sheet === entry.sheet;
  return { ...entry, text: drawing && !isOnDisk ? asText(drawing, 'sprite' in entry.keys) : null };
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
