import { bloom, Camera, createEffect, createGame, createImage, defineMaterial, defineSystem, Environment } from 'gloam';
import { Flipbook, Input, Particles, setSampling, setTile, Sprite, Tilemap, toneMap, Transform } from 'gloam';
import { worldToCell, type Game } from 'gloam';
import { BounceLight, bouncePlugin } from 'gloam/bounce';
import { COLUMNS, CORNER, createRock, isRock, LAVA_LEVEL, ROWS, surfaceAt, tileAt } from './rock.ts';

const [SKY, BACK, THINGS, ROCK] = [-2, -1, 0, 1];
const BRUSH = 2;

const lava = defineMaterial({
  name: 'lava',
  lighting: 'unlit',
  glsl: `
    #include <noise>
    void shade(inout Surface surface) {
      vec2 at = floor(surface.position.xy);
      if (at.y > ${LAVA_LEVEL}.0 + 1.5 * sin(at.x * 0.12 + time * 1.5)) discard;
      float heat = noise(at * vec2(0.07, 0.25) + time * 0.3) * noise(at * vec2(0.13, 0.3) - time * 0.2);
      heat += 0.5 * exp((at.y - ${LAVA_LEVEL}.0) * 0.3);
      surface.color = vec4(mix(vec3(1.1, 0.2, 0.03), vec3(2.8, 1.5, 0.35), floor(heat * 6.0) / 6.0), 1.0);
    }`,
});

const daylight = defineMaterial({
  name: 'daylight',
  lighting: 'unlit',
  glsl: `
    #include <noise>
    void shade(inout Surface surface) {
      vec2 at = floor(surface.position.xy);
      float cloud = step(0.62, 0.7 * noise(at * vec2(0.02, 0.1) + vec2(time * 0.05, 0.0)) + 0.3 * noise(at * vec2(0.08, 0.2)));
      surface.color = vec4(mix(vec3(0.85, 0.92, 1.0), vec3(0.4, 0.65, 1.0), (at.y - 85.0) / 60.0) + 0.35 * cloud, 1.0);
    }`,
});

const gleam = defineMaterial({
  name: 'gleam',
  glsl: 'void shade(inout Surface surface) { surface.emissive = 1.5 * (surface.emissive + surface.color.rgb); }',
});

const pale = defineMaterial({ name: 'pale', glsl: 'void shade(inout Surface surface) { surface.color.rgb *= 1.8; }' });

/** The top of the first rock below a point. */
function floorUnder(x: number, from: number): number {
  let y = from;
  while (!isRock(x, y)) y--;
  return y - 1;
}

/** A cave that has no lamp: lava, crystals and the sky light it, and digging lets their light through. */
export async function createLavaCave(assets = ''): Promise<Game> {
  const dig = defineSystem({
    name: 'dig',
    phase: 'update',
    run(world) {
      const input = world.resource(Input);
      const fills = input.held('MouseRight');
      if (!fills && !input.held('MouseLeft')) return;
      const [x, y] = worldToCell(world, rock, input.pointerInWorld);
      for (let row = Math.max(0, y - BRUSH); row <= Math.min(ROWS - 1, y + BRUSH); row++) {
        for (let column = Math.max(0, x - BRUSH); column <= Math.min(COLUMNS - 1, x + BRUSH); column++) {
          if ((column - x) ** 2 + (row - y) ** 2 > BRUSH ** 2 + 1) continue;
          setTile(world, rock, 'rock', column, row, fills ? tileAt(column, row) : undefined);
        }
      }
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
  const art = await game.assets.load('cave/things.json');
  const image = createImage(1, 1);
  const maps = createRock(world.random);

  world.spawn(Environment({ ambient: [0.1, 0.1, 0.17] }));
  world.spawn(
    Camera({ resize: 'letterbox', filters: [bloom({ threshold: 1, strength: 0.03 }), toneMap({ exposure: 1.1 })] }),
    BounceLight({
      walls: [ROCK],
      sources: [THINGS, ROCK],
      power: 1.9,
      bounce: 0.9,
      sky: [5.6, 6, 6.2],
      horizon: surfaceAt(0),
    }),
  );
  world.spawn(Sprite({ image, width: 480, height: 270, material: daylight(), layer: SKY }));
  world.spawn(Transform(CORNER), Tilemap({ map: maps.back, layer: BACK, tint: '#9c9aa8' }));
  const rock = world.spawn(Transform(CORNER), Tilemap({ map: maps.rock, layer: ROCK, tint: '#736c78' }));

  world.spawn(Transform({ x: -120, y: LAVA_LEVEL - 12 }), Sprite({ image, width: 180, height: 32, material: lava() }));
  const embers = {
    shape: 'box',
    width: 130,
    height: 2,
    rate: 7,
    life: [2, 4],
    speed: [8, 22],
    size: 1,
    lit: false,
  } as const;
  const effect = createEffect({
    emitters: [{ ...embers, colorOverLife: ['#ffd070', '#e03008'], alphaOverLife: [1, 1, 0] }],
  });
  world.spawn(Transform({ x: -120, y: LAVA_LEVEL }), Particles({ effect }));

  const material = gleam();
  const growths = [
    ['blue-crystal', 172, -60],
    ['blue-crystal', 200, -60],
    ['pink-crystal', 158, 38],
    ['pink-crystal', 182, 38],
    ['mushrooms', 108, -72],
  ] as const;
  for (const [name, x, y] of growths)
    world.spawn(Transform({ x, y: floorUnder(x, y) }), Sprite({ image: art.frame(name), anchor: [0.5, 0], material }));
  world.spawn(
    Transform({ x: 32, y: floorUnder(32, -30) + 1 }),
    Sprite({ anchor: [0.5, 0], material: pale() }),
    Flipbook({ animation: art.animation('idle') }),
  );
  return game;
}
