import { Camera, defineSystem, drawRectangle, Environment, type Game, type Part, type ResizeMode } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildCave, resizable } from './set.ts';

export default { title: 'Resize modes' };

const outline = defineSystem({
  name: 'outline',
  phase: 'update',
  run: (world) => drawRectangle(world, { left: -79.5, bottom: -44.5, right: 79.5, top: 44.5 }, '#ff0'),
});

async function build(game: Game, part: Part): Promise<void> {
  await buildCave(game);
  game.world.set(game.world.query(Environment).rows[0], Environment, { barColor: '#556' });
  game.world.spawn(part);
}

/** The yellow box is the 160 x 90 design. Drag the frame's corner. */
function modeStory(resize: ResizeMode): ReturnType<typeof componentStory> {
  const story = componentStory(Camera, {
    live: true,
    values: { resize },
    game: { width: 160, height: 90, filtering: 'nearest', systems: [outline] },
    fill: true,
    build,
  });
  return resizable(story, { width: '360px', height: '278px' });
}

export const Fit = { ...modeStory('fit') };
export const Letterbox = { ...modeStory('letterbox') };
export const Cover = { ...modeStory('cover') };
export const Stretch = { ...modeStory('stretch') };
export const Expand = { ...modeStory('expand') };
export const FixedArea = { ...modeStory('fixed-area') };
export const FixedWidth = { ...modeStory('fixed-width') };
export const FixedHeight = { ...modeStory('fixed-height') };
export const PixelPerfect = { ...modeStory('pixel-perfect') };
