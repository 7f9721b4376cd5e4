// The result of an image, and the clock of its animation.

import { dotColours, drawSmall, zoomToFit } from './canvas.js';
import { button, byId, changeDetector, counted, element, setText } from './dom.js';
import { sizeOf } from './drawing.js';
import { currentView, state, subscribe, update } from './state.js';

const [canvas, stage] = [byId('image', HTMLCanvasElement), element('image-stage')];
let isPlaying = !matchMedia('(prefers-reduced-motion: reduce)').matches;
let timer = 0;
const isAnotherMoment = changeDetector();

function render() {
  const table = currentView()?.table;
  const image = table?.kind === 'image' ? table : null;
  if (isAnotherMoment(image, state.frame, isPlaying)) {
    clearTimeout(timer);
    const delays = image?.delays ?? [];
    if (isPlaying && delays.length > 1) timer = setTimeout(() => update({ frame: state.frame + 1 }), delays[state.frame % delays.length]);
  }
  canvas.hidden = !image;
  setText('play', isPlaying ? 'Pause' : 'Play');
  if (!image) return setText('image-size', '');
  const frame = image.glyphs[state.frame % image.glyphs.length];
  const size = sizeOf(frame);
  const zoom = Math.min(zoomToFit(size, [stage.clientWidth - 8, stage.clientHeight - 8]), 16);
  drawSmall(canvas, frame, size, dotColours());
  Object.assign(canvas.style, { width: `${size[0] * zoom}px`, height: `${size[1] * zoom}px` });
  setText('image-size', `${size.join('x')} dots${image.glyphs.length > 1 ? `, ${counted(image.glyphs.length, 'frame')}` : ''}`);
}

subscribe(render);
new ResizeObserver(render).observe(stage);
button('play').onclick = () => {
  isPlaying = !isPlaying;
  render();
};
