import { cos, createEffect, Figure, Flipbook, Light, noise, Particles, Rope, sin, Sprite, Transform } from 'gloam';
import type { Atlas, ColorInput, Frame, Vec2, World } from 'gloam';
import { gleam, lava, sky, stone } from './materials.ts';
import { rockFrom, surfaceAt } from './rock.ts';

export const LAYERS = { sky: -3, back: -2, props: -1, glowing: 0, water: 1, rock: 2 };
const [LAVA_LEVEL, WATER_LEVEL] = [-102, -88];

/** The area under a line across the whole view. */
function under(heightAt: (x: number) => number): Vec2[] {
  const line = Array.from({ length: 83 }, (_, i): Vec2 => [i * 6 - 246, heightAt(i * 6 - 246)]);
  return [...line, [246, -140], [-246, -140]];
}

export function buildSurface(world: World, plants: Atlas): void {
  world.spawn(Transform({ y: 105 }), Figure({ width: 480, height: 70, material: sky(), layer: LAYERS.sky }));
  ['#d898a0', '#8878b0', '#48688c'].forEach((fill, i) => {
    const ridge = (x: number): number =>
      116 - i * 10 - (40 - i * 10) * Math.abs(noise(x / 70, i * 5.3)) + 2 * noise(x / 9, i);
    const points = under(ridge).map(([x, y]): Vec2 => [x, Math.max(y, 60)]);
    world.spawn(
      Transform({ z: i + 1 }),
      Figure({ form: 'polygon', points, fill, lit: false, smooth: false, layer: LAYERS.sky }),
    );
  });
  const row = {
    pine: [-218, -196, 196, 222],
    maple: [-140, 104],
    oak: [-168, 150],
    cherry: [62],
    bush: [-100, -44, 28, 128],
  };
  for (const [name, places] of Object.entries({ ...row, poppies: [-76, 44, 84], daisies: [-60, -118, 172] })) {
    for (const x of places) {
      const scale = name === 'poppies' || name === 'daisies' ? 1 : 0.5;
      const place = Transform({ x, y: surfaceAt(x) - 2, scaleX: scale, scaleY: scale });
      world.spawn(
        place,
        Sprite({ image: plants.frame(name), anchor: [0.5, 0], tint: '#ffe8cc', lit: false, layer: LAYERS.props }),
      );
    }
  }
}

/** The far wall, and pillars that stand before it. */
export function buildDepths(world: World, stones: Frame): void {
  const look = Figure({ form: 'polygon', smooth: false, layer: LAYERS.back });
  const material = stone({ stones, warm: '#9c8c80', cool: '#7a7a8c', size: 2, relief: 0.5 });
  world.spawn(look, Figure({ points: under((x) => surfaceAt(x) - 5), material }));
  const nearer = stone({ stones, warm: '#665858', cool: '#504f64', relief: 0.6 });
  for (const [x, waist, width] of [
    [-186, -40, 5],
    [-150, -24, 2],
    [-92, -36, 6],
    [-14, -34, 4],
    [86, -46, 3],
    [146, -60, 4],
    [208, -54, 6],
  ]) {
    const side = (way: number): Vec2[] =>
      Array.from({ length: 30 }, (_, i): Vec2 => {
        // Those on the right stop under the small chamber.
        const y = way * (i - 14.5) * (x > 100 ? 4.6 : 6) - (x > 100 ? 60 : 40);
        return [way * Math.min(width + ((y - waist) / 15) ** 2, 24) + 3 * noise(x + way, y / 9), y];
      });
    world.spawn(Transform({ x, z: 1 }), look, Figure({ points: [...side(1), ...side(-1)], material: nearer }));
  }
}

export function buildLava(world: World): void {
  const fall = lava({ level: 99, flow: [0, -40], grain: [0.4, 0.05], heat: 0.35 });
  const points: Vec2[] = [
    [-212, 12],
    [-200, 9],
    [-188, 1],
    [-183, -24],
    [-181, LAVA_LEVEL - 4],
  ];
  world.spawn(Rope({ points, curved: true, width: 5, endWidth: 7, material: fall, smooth: false }));
  const pool = Figure({ width: 180, height: 30, material: lava({ level: LAVA_LEVEL }) });
  world.spawn(Transform({ x: -132, y: LAVA_LEVEL - 12, z: 1 }), pool);
  const embers = { shape: 'box', width: 130, rate: 16, life: [2, 5], speed: [6, 22], direction: [1.1, 2] } as const;
  const glow = { lit: false, colorOverLife: ['#fff0a0', '#ff6010'], alphaOverLife: [1, 1, 0] };
  const effect = createEffect({ emitters: [{ ...embers, ...glow }] });
  world.spawn(Transform({ x: -136, y: LAVA_LEVEL }), Particles({ effect }));
}

/** A fan of prisms, each with a bright face and a dim one. */
function growCrystals(world: World, x: number, y: number, turn: number, size: number, colors: ColorInput[]): void {
  const look = Figure({ form: 'polygon', material: gleam({ power: 2.6 }), gradientAngle: Math.PI / 2, smooth: false });
  [-0.85, 0.75, -0.42, 0.36, -0.04].forEach((lean, z) => {
    const height = size * (1 - Math.abs(lean) * 0.6) * world.random.range(0.85, 1.1);
    const half = 1.5 + height * 0.1;
    const place = Transform({ x: x - lean * size * 0.2 * cos(turn), y, z, rotation: turn + lean });
    for (const side of [-1, 1]) {
      const points: Vec2[] = [
        [0, -6],
        [side * half * 0.6, -6],
        [side * half, height - half * 1.6],
        [0, height],
      ];
      world.spawn(place, look, Figure({ points, gradient: side < 0 ? colors.slice(1) : colors.slice(0, 2) }));
    }
  });
}

export function buildCrystals(world: World, art: Atlas): void {
  const [blue, pink] = [
    ['#010628', '#0838b0', '#68e0ff'],
    ['#200438', '#8818a8', '#ff90e8'],
  ];
  growCrystals(world, 184, rockFrom(184, -60), 0.1, 44, blue);
  growCrystals(world, 150, rockFrom(150, -60), -0.4, 16, blue);
  growCrystals(world, 222, rockFrom(222, -60), 0.8, 18, blue);
  growCrystals(world, 162, rockFrom(162, 34), -0.1, 22, pink);
  growCrystals(world, 196, rockFrom(196, 34, 1), 3, 14, pink);
  const mushrooms = Sprite({ image: art.frame('mushrooms'), anchor: [0.5, 0], material: gleam({ power: 1.6 }) });
  for (const x of [98, 116])
    world.spawn(Transform({ x, y: rockFrom(x, -56) - 1 }), mushrooms, Sprite({ flipX: x > 100 }));
}

/** Under the shaft: a pool, vines, motes of dust, and someone who has come to look. */
export function buildGrotto(world: World, art: Atlas): void {
  const { random } = world;
  const pool = { width: 120, height: 30, anchor: [0.5, 1], layer: LAYERS.water, gradientAngle: Math.PI / 2 } as const;
  const gradient = ['#083858e0', '#108098c0', '#38c0b8b0', '#e0ffffe0'];
  world.spawn(
    Transform({ x: 36, y: WATER_LEVEL }),
    Figure({ ...pool, gradient, gradientStops: [0.2, 0.7, 0.94, 0.97] }),
  );
  const green = { smooth: false, layer: LAYERS.props };
  for (const [x, from, length] of [
    [-22, 80, 46],
    [-14, 40, 50],
    [8, 84, 34],
    [24, 50, 58],
    [36, 10, 44],
    [46, 10, 26],
    [-20, 0, 30],
  ]) {
    const top = Math.min(rockFrom(x, from, 1), surfaceAt(x));
    const points = Array.from({ length: Math.floor(length / 3) }, (_, i): Vec2 => [1.5 * sin(i * 0.6 + x), -3 * i]);
    const parent = world.spawn(Transform({ x, y: top }), Rope({ points, width: 1, color: '#284c1c', ...green }));
    points.forEach(([u, y], i) => {
      const leaf = Figure({
        form: 'ellipse',
        width: 4,
        height: 2,
        anchor: [0, 0.5],
        fill: random.pick(['#387020', '#5c942c']),
        ...green,
      });
      world.spawn(Transform({ parent, x: u, y, rotation: i % 2 ? -0.6 : 3.7 }), leaf);
    });
  }
  const motes = {
    shape: 'box',
    width: 60,
    height: 130,
    rate: 14,
    life: [3, 6],
    speed: [1, 4],
    alphaOverLife: [0, 1, 0],
  } as const;
  world.spawn(
    Transform({ x: 24, y: -10 }),
    Particles({ effect: createEffect({ emitters: [motes] }), layer: LAYERS.props }),
  );
  const hero = Sprite({ anchor: [0.5, 0], layer: LAYERS.props });
  const ledge = rockFrom(-46, -26);
  world.spawn(Transform({ x: -38, y: ledge + 8 }), Light({ color: '#fd9', radius: 30, height: 12, power: 1.1 }));
  world.spawn(Transform({ x: -46, y: ledge, z: 1 }), hero, Flipbook({ animation: art.animation('idle') }));
}
