import { cos, createEffect, defineMaterial, hypot, Light, Particles, sin, Sprite, Static, Transform } from 'gloam';
import type { Atlas, ColorInput, Frame, Material, World } from 'gloam';
import { createMesh, Model, playClip, type ModelAsset } from 'gloam/models';
import { Lantern } from './day-cycle.ts';
import { alongRoad, BUILDINGS, fromPond, fromRoad, POND, ROAD_HEADINGS, ROAD_WIDTH, SQUARE_RADIUS } from './plan.ts';

type Point = readonly [x: number, y: number, z: number];

export const STANDING = { anchor: [0.5, 0], billboard: 'upright', depth: 'cutout', normal: [0, -0.5, 0.85] } as const;
const PAPERS = ['#ff9c30', '#ff6a40', '#ffc860', '#ff8078', '#ffb048'];

/** Dims what glows by day. */
export const lamplit = defineMaterial({
  name: 'lamplit',
  constants: { lamps: 1 },
  glsl: 'void shade(inout Surface surface) { surface.emissive *= lamps; }',
});

const water = defineMaterial({
  name: 'water',
  glsl: `
    #include <noise>
    void shade(inout Surface surface) {
      vec2 at = floor(surface.position.xy);
      float wave = noise(at * vec2(0.09, 0.3) + time * 0.5) * noise(at * vec2(0.13, 0.4) - time * 0.4);
      surface.color.rgb += step(0.5, wave) * 0.3 * surface.color.a;
    }`,
});

export function spawnGround(world: World, images: Record<'grass' | 'roads' | 'pond', Frame>): void {
  const flat = { depth: 'cutout', castShadow: false } as const;
  world.spawn(
    Static(),
    Transform({ z: -1 }),
    Sprite({ ...flat, image: images.grass, fill: 'repeat', width: 4096, height: 4096, layer: 1 }),
  );
  world.spawn(Static(), Sprite({ ...flat, image: images.roads }));
  world.spawn(
    Static(),
    Transform({ x: POND.x, y: POND.y }),
    Sprite({ image: images.pond, depth: 'decal', material: water() }),
  );
}

export function spawnBuildings(
  world: World,
  art: Atlas,
  models: Record<(typeof BUILDINGS)[number][0], ModelAsset>,
  material: Material,
): void {
  const smoke = createEffect({
    emitters: [
      {
        image: art.frame('puff'),
        rate: 3,
        life: [3, 4],
        rise: [9, 13],
        speed: [0, 2],
        size: 0.5,
        sizeOverLife: [0.5, 1.8],
        alphaOverLife: [0.5, 0.3, 0],
      },
    ],
    modifiers: [{ type: 'acceleration', by: [3, 1] }],
  });
  for (const [name, x, y, rotation] of BUILDINGS) {
    const house = world.spawn(Static(), Transform({ x, y, rotation }), Model({ model: models[name], material }));
    if (name === 'mill') playClip(world, house, 'turn');
    if (name === 'cottage')
      world.spawn(
        Transform({ parent: house, x: 16, y: 6, z: 58 }),
        Particles({ effect: smoke, billboard: 'full', depth: 'translucent', layer: 2 }),
      );
  }
}

export function spawnPlants(world: World, art: Atlas): void {
  const taken = BUILDINGS.map(([, x, y]) => ({ x, y, radius: 46 }));
  const scatter = (names: string[], tries: number, radius: number, chance: (x: number, y: number) => number): void => {
    for (let i = 0; i < tries; i++) {
      const [x, y, size] = [
        world.random.range(-760, 760),
        world.random.range(-520, 900),
        world.random.range(0.85, 1.2),
      ];
      const isFree =
        Math.min(fromRoad(x, y), fromPond(x, y)) > radius &&
        taken.every((other) => hypot(x - other.x, y - other.y) > radius + other.radius);
      if (!isFree || world.random.next() > chance(x, y)) continue;
      taken.push({ x, y, radius: radius * 0.6 });
      const look = {
        ...STANDING,
        image: art.frame(world.random.pick(names)),
        flipX: i % 2 === 0,
        castShadow: radius > 5,
      };
      world.spawn(Static(), Transform({ x, y, z: -1, scaleX: size, scaleY: size }), Sprite(look));
    }
  };
  // Nothing tall stands between the square and the camera.
  scatter(['oak', 'oak', 'maple', 'cherry', 'pine', 'pine'], 2000, 18, (x, y) =>
    y < 0 && Math.abs(x) < 150 && y > -300 ? 0 : 0.15 + hypot(x, y) / 900,
  );
  scatter(['bush'], 900, 8, (x, y) => 1 - hypot(x, y) / 700);
  scatter(['poppies', 'daisies', 'reeds'], 5000, 3, (x, y) => 1 - hypot(x, y) / 520);
}

/** Two hundred: 64 on posts, and the rest on strings from a pole in the square and across the roads. */
export function spawnLanterns(world: World, art: Atlas, material: Material): void {
  const positions: number[] = [];
  const hang = ([x, y, z]: Point, name: string, color: ColorInput, power: number, radius: number): void => {
    const look = Sprite({
      image: art.frame(name),
      tint: color,
      material,
      billboard: 'full',
      depth: 'cutout',
      castShadow: false,
    });
    world.spawn(
      Static(),
      Transform({ x, y, z }),
      look,
      Light({ color, radius, height: 6 }),
      Lantern({ power, phase: x + y }),
    );
  };
  const post = ({ x, y }: { x: number; y: number }): Point => {
    world.spawn(Static(), Transform({ x, y }), Sprite({ ...STANDING, image: art.frame('post') }));
    hang([x, y, 31], 'lamp', '#ffb558', 0.55, 70);
    return [x, y, 27];
  };
  const string = (from: Point, to: Point, count: number): void => {
    const at = (t: number): Point => [
      from[0] + (to[0] - from[0]) * t,
      from[1] + (to[1] - from[1]) * t,
      from[2] + (to[2] - from[2]) * t - 4 * count * t * (1 - t),
    ];
    for (let i = 0; i <= count; i++) {
      const [a, b] = [at(i / (count + 1)), at((i + 1) / (count + 1))];
      const [aside, bside] = [a, b].map(([x, y, z]) => [x + 0.4, y + 0.4, z + 0.6]);
      positions.push(...a, ...b, ...bside, ...a, ...bside, ...aside);
      if (i > 0) hang([a[0], a[1], a[2] - 3], 'paper', world.random.pick(PAPERS), 0.2, 28 + a[2]);
    }
  };
  world.spawn(Static(), Sprite({ ...STANDING, image: art.frame('maypole') }));
  for (let i = 0; i < 8; i++) {
    const angle = ((i + 0.55) * Math.PI) / 4;
    string([0, 0, 70], post({ x: cos(angle) * SQUARE_RADIUS, y: sin(angle) * SQUARE_RADIUS }), 7);
  }
  for (const heading of ROAD_HEADINGS) {
    for (let step = 0; step < 7; step++) {
      const [left, right] = [1, -1].map((side) =>
        post(alongRoad(heading, 150 + step * 62, side * (ROAD_WIDTH / 2 + 7))),
      );
      if (step < 5) string([left[0], left[1], 34], [right[0], right[1], 34], 4);
    }
  }
  world.spawn(
    Static(),
    Model({ model: createMesh({ positions, color: '#4a3428', doubleSided: true }), castShadow: false }),
  );
}
