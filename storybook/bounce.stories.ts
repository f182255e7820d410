import { box, Camera, circle, defineComponent, defineSystem, Environment, field, Figure, Input, Occluder } from 'gloam';
import { materials, toneMap, Transform, type ColorInput, type Part, type World } from 'gloam';
import { BounceLight, bouncePlugin } from 'gloam/bounce';
import { componentStory } from 'gloam/storybook';

export default { title: 'Bounce light' };

const GAME = { width: 240, height: 135, plugins: [bouncePlugin] };
const GLASS = 2;
const SETTINGS = { glass: [GLASS], power: 3 };
const DAB = 10;

const Brush = defineComponent('Brush', { paints: field.enum(['light', 'wall', 'glass']), color: field.color('#4af') });

/** Anything that glows gives light, and anything with an `Occluder` blocks it. */
function partsOf(kind: 'light' | 'wall' | 'glass', fill: ColorInput, shape = box(DAB, DAB)): Part[] {
  const look = Figure({ form: 'collider', shape, fill, layer: kind === 'glass' ? GLASS : 1 });
  if (kind === 'light') return [look, Figure({ material: materials.emissive })];
  return kind === 'wall' ? [look, Occluder({ shape })] : [look, Figure({ alpha: 0.8 })];
}

function buildHall(world: World): void {
  world.spawn(Environment({ ambient: '#101014' }), Figure({ width: 240, height: 135, fill: '#888' }));
  world.spawn(Transform({ x: -62, y: 20 }), ...partsOf('light', '#fc9', circle(14)));
  world.spawn(Transform({ x: 82, y: -34 }), ...partsOf('light', '#39f', circle(9)));
  world.spawn(Transform({ x: -117 }), ...partsOf('wall', '#f33', box(14, 150)));
  world.spawn(Transform({ x: 117 }), ...partsOf('wall', '#eee', box(14, 150)));
  for (const y of [-67, 67]) world.spawn(Transform({ y }), ...partsOf('wall', '#eee', box(220, 14)));
  for (const y of [-42, 42]) world.spawn(Transform({ x: 5, y }), ...partsOf('wall', '#eee', box(10, 44)));
  world.spawn(Transform({ x: -50, y: -28, rotation: 0.5 }), ...partsOf('wall', '#eee', box(20, 20)));
  world.spawn(Transform({ x: 5, y: 10 }), ...partsOf('glass', '#3f8', box(10, 20)));
}

const paint = defineSystem({
  name: 'paint',
  phase: 'update',
  run(world) {
    const input = world.resource(Input);
    if (!input.held('MouseLeft') && !input.held('MouseRight')) return;
    const [x, y] = input.pointerInWorld.map((part) => (Math.floor(part / DAB) + 0.5) * DAB);
    for (const row of world.query(Figure, Transform)) {
      const place = world.get(row, Transform);
      if (place.x === x && place.y === y) world.despawn(row);
    }
    const { paints, color } = world.get(world.query(Brush).rows[0], Brush);
    if (input.held('MouseLeft')) world.spawn(Transform({ x, y }), ...partsOf(paints, color));
  },
});

export const bounceLight = {
  name: 'BounceLight',
  ...componentStory(BounceLight, {
    values: SETTINGS,
    live: true,
    game: GAME,
    build({ world }, part) {
      buildHall(world);
      world.spawn(Camera({ filters: [toneMap()] }), part);
    },
  }),
};

/** Drag to paint with the brush that the controls choose. The right button rubs out. */
export const Paint = {
  ...componentStory(Brush, {
    live: true,
    game: { ...GAME, systems: [paint] },
    build({ world }, part) {
      buildHall(world);
      world.spawn(Camera({ filters: [toneMap()] }), BounceLight(SETTINGS), part);
    },
  }),
};
