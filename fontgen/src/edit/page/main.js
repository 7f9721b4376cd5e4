// Each panel subscribes to the state when it is imported. The controls come first, because they decide
// which of the others show.

import './controls.js';
import './code.js';
import './glyph-form.js';
import './glyph-list.js';
import './image.js';
import './messages.js';
import './painter.js';
import './picture.js';
import './preview.js';
import './toolbar.js';
import { start } from './files.js';
import { update } from './state.js';

matchMedia('(prefers-color-scheme: dark)').onchange = () => update({});
start();
