import * as gloam from 'gloam';
import * as bounce from 'gloam/bounce';
import * as browser from 'gloam/browser';
import { inspect } from 'gloam/inspector';
import * as models from 'gloam/models';
import { pixiPlugin } from 'gloam/pixi';
import * as saves from 'gloam/saves';
import * as spine from 'gloam/spine';
import { DropShadowFilter } from 'pixi-filters/drop-shadow';
import { ColorMatrixFilter, Container, Graphics } from 'pixi.js';
import { prepareReset } from './reset.ts';

const white = gloam.createImage(1, 1);

const games = new Set();
const mount = (game, ...rest) => (games.add(game), browser.mount(game, ...rest));

/** Mounts a game at one world pixel per canvas pixel. `shot` draws a frame and gives it as a PNG. */
async function open(options) {
  const game = gloam.createGame(options);
  const parent = document.body.appendChild(document.createElement('div'));
  parent.style.cssText = `width: ${options.width}px; height: ${options.height}px`;
  const view = await mount(game, parent, { run: false });
  game.onDestroy(() => parent.remove());
  const shot = (seconds = 0) => [view.frame(seconds), view.canvas.toDataURL()][1];
  const resize = async (width, height) => {
    parent.style.cssText = `width: ${width}px; height: ${height}px`;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  };
  /** Draws a frame, and gives the canvas's bytes: premultiplied, row by row from the bottom. */
  const bytes = () => {
    view.frame(0);
    const gl = view.canvas.getContext('webgl2');
    const data = new Uint8Array(view.canvas.width * view.canvas.height * 4);
    gl.readPixels(0, 0, view.canvas.width, view.canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    return data;
  };
  /** Despawns everything, so that one game can show many scenes. */
  const empty = () => {
    for (const row of [...game.world.query().rows]) game.world.despawn(row);
  };
  /** Draws with this pass alone. */
  const only = (run) => {
    const pipeline = game.world.resource(gloam.Pipeline);
    for (const { name } of pipeline.passes.slice(1)) pipeline.remove(name);
    pipeline.replace(pipeline.passes[0].name, { name: 'only', run });
  };
  /** A plain rectangle. */
  const block = (place, fields, ...parts) =>
    game.world.spawn(gloam.Transform(place), gloam.Sprite({ image: white, ...fields }), ...parts);
  return { game, world: game.world, parent, view, shot, bytes, empty, resize, only, block };
}

/** An image from a function of x and y that gives [r, g, b] or [r, g, b, a]. */
function paint(width, height, colorAt) {
  const pixels = Array.from({ length: width * height }, (_, i) =>
    [...colorAt(i % width, Math.floor(i / width)), 255].slice(0, 4),
  );
  return gloam.createImage(width, height, pixels.flat());
}

const flat = gloam.defineFilter({
  name: 'flat',
  constants: { value: [0, 0, 0, 0] },
  glsl: 'vec4 effect(vec2 uv) { return value; }',
});

const determinism = () => import('../../../determinism/scene.ts');
const pixi = { ColorMatrixFilter, Container, DropShadowFilter, Graphics };
Object.assign(window, {
  G: {
    ...gloam,
    ...bounce,
    ...models,
    ...saves,
    ...spine,
    inspect,
    mount,
    pixiPlugin,
    open,
    paint,
    flat,
    pixi,
    determinism,
    reset: prepareReset(games),
  },
});
