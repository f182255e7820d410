import { Camera, createGame, Environment, MapAsset, MapCollection, setLayer, Tilemap, Transform } from 'gloam';
import { mount } from 'gloam/browser';

/** One picture to draw. */
export interface Job {
  readonly file: string;
  /** For an LDtk project: the level, and the one layer to show. With no layer, it is all of them on the background colour. */
  readonly level?: string;
  readonly layer?: string;
  /** The part of the map, in its own pixels. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Draws a map as the editors export it, on whole pixels, with no parallax and no smoothing. Gives a PNG as a data URL. */
async function drawMap({ file, level, layer, x, y, width, height }: Job): Promise<string> {
  const game = createGame({ width, height, filtering: 'nearest', assets: '/corpus/' });
  const parent = document.body.appendChild(document.createElement('div'));
  parent.style.cssText = `width: ${width}px; height: ${height}px`;
  try {
    const { world, assets } = game;
    const map = level ? (await assets.load(file, MapCollection)).level(level).map : await assets.load(file, MapAsset);
    const tilemap = world.spawn(Tilemap({ map, collide: false }));
    map.layers.forEach(({ name, kind, visible, offset }, index) => {
      // LDtk leaves a level's background image out of its composite.
      const isShown = layer ? name === layer : visible && !(level && kind === 'image');
      const wholePixels = [Math.round(offset[0]), -Math.round(-offset[1])] as const;
      setLayer(world, tilemap, index, { parallax: [1, 1], visible: isShown, offset: wholePixels });
    });
    world.spawn(Environment({ clearColor: (level && !layer && map.background) || '#0000' }));
    world.spawn(Camera(), Transform({ x: x + width / 2, y: -y - height / 2 }));
    const { canvas, frame } = await mount(game, parent, { run: false, pixelRatio: 1 });
    frame(0);
    return canvas.toDataURL();
  } finally {
    game.destroy();
    parent.remove();
  }
}

Object.assign(window, { drawMap });
