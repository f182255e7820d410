import { bloom, Camera, createGame, defineSystem, Environment, Input, Light, Occluder, setSampling } from 'gloam';
import { Tilemap, toneMap, Transform, vignette, type Game } from 'gloam';
import { BounceLight, bouncePlugin } from 'gloam/bounce';
import { paintStones, stone } from './materials.ts';
import { carve, CORNER, createRock, surfaceAt } from './rock.ts';
import { buildCrystals, buildDepths, buildGrotto, buildLava, buildSurface, LAYERS } from './scenery.ts';

const BRUSH_RADIUS = 10;

/** A cave that lava, crystals and daylight light. Digging lets their light through. */
export async function createLavaCave(assets = ''): Promise<Game> {
  const dig = defineSystem({
    name: 'dig',
    phase: 'update',
    run(world) {
      const input = world.resource(Input);
      const fills = input.held('MouseRight');
      if (fills || input.held('MouseLeft')) carve(world, rock, input.pointerInWorld, BRUSH_RADIUS, fills);
    },
  });
  const game = createGame({
    width: 480,
    height: 270,
    filtering: 'nearest',
    assets,
    plugins: [bouncePlugin],
    systems: [dig],
  });
  const { world } = game;
  setSampling(world, { smoothPixels: true });
  const { art, plants } = await game.assets.loadAll({ art: 'cave/things.json', plants: 'village/things.json' });

  world.spawn(Environment({ ambient: [0.2, 0.19, 0.34] }));
  const filters = [
    bloom({ threshold: 1, strength: 0.1 }),
    toneMap({ exposure: 1.1 }),
    vignette({ strength: 0.35, color: '#08041a' }),
  ];
  world.spawn(
    Camera({ resize: 'letterbox', filters }),
    BounceLight({
      sources: [LAYERS.glowing, LAYERS.rock],
      power: 1.25,
      bounce: 0.9,
      lamps: 4,
      sky: [2.2, 3, 4.2],
      horizon: surfaceAt(0),
      area: 672,
    }),
  );
  // The sun is a far lamp, so that the rock casts it into a sharp shaft.
  const sun = { color: '#ffd078', power: 2.1, radius: 2000, height: 600, penetration: 14, shadowSoftness: 6 };
  world.spawn(Transform({ x: -110, y: 420 }), Light(sun));

  const stones = paintStones(world.random);
  const material = stone({ stones, warm: '#5c4844', cool: '#403c54', turf: true });
  const rock = world.spawn(Transform(CORNER), Tilemap({ map: createRock(), material, layer: LAYERS.rock }), Occluder());
  buildSurface(world, plants);
  buildDepths(world, stones);
  buildLava(world);
  buildCrystals(world, art);
  buildGrotto(world, art);
  return game;
}
