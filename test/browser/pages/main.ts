import * as gloam from 'gloam';
import { mount } from 'gloam/browser';

/** Mounts a game at one world pixel per canvas pixel. `shot` draws a frame and gives it as a PNG. */
async function open(options) {
  const game = gloam.createGame(options);
  const parent = document.body.appendChild(document.createElement('div'));
  parent.style.cssText = `width: ${options.width}px; height: ${options.height}px`;
  const view = await mount(game, parent, { run: false });
  game.onDestroy(() => parent.remove());
  const shot = (seconds = 0) => [view.frame(seconds), view.canvas.toDataURL()][1];
  return { game, world: game.world, parent, view, shot };
}

/** An image from a function of x and y that gives [r, g, b] or [r, g, b, a]. */
function paint(width, height, colorAt) {
  const pixels = Array.from({ length: width * height }, (_, i) =>
    [...colorAt(i % width, Math.floor(i / width)), 255].slice(0, 4),
  );
  return gloam.createImage(width, height, pixels.flat());
}

Object.assign(window, { G: { ...gloam, mount, open, paint } });
