import { bloom, box, Camera, capsule, circle, CollisionObject, compound, createImage, defineSystem } from 'gloam';
import { ColorGroup, Environment, Figure, Joint, Light, polygon, Rope, Sprite, Trail, Transform, tween } from 'gloam';
import type { Entity, Vec2, World } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, loadArt, SMALL } from './set.ts';

export default { title: 'Shapes' };

const WIDE = { width: 480, height: 270 };

function star(outer: number, inner: number): Vec2[] {
  return Array.from({ length: 10 }, (_, i) => {
    const [angle, reach] = [Math.PI / 2 + (i * Math.PI) / 5, i % 2 ? inner : outer];
    return [reach * Math.cos(angle), reach * Math.sin(angle)];
  });
}

export const figure = {
  name: 'Figure',
  ...componentStory(Figure, {
    values: {
      ...{ width: 150, height: 80, cornerRadius: 16, radius: 48, points: star(56, 24), shape: capsule(24, 96) },
      ...{ gradient: ['#f6a03c', '#c8327a'], stroke: '#fff', strokeWidth: 4 },
    },
    live: true,
    game: { width: 240, height: 135 },
    build: ({ world }, part) => world.spawn(Environment({ clearColor: '#14243c' }), part),
  }),
};

/** Every form, with some of the ways to fill and stroke it. */
export const Gallery = {
  ...componentStory(ColorGroup, {
    live: true,
    game: WIDE,
    async build(game, group) {
      const { world } = game;
      const image = (await loadArt(game)).frame('crate');
      const zigzag: Vec2[] = [-30, -10, 10, 30].map((x, i) => [x, i % 2 ? 20 : -20]);
      const thick = { form: 'line', points: zigzag, strokeWidth: 10 } as const;
      const looks = [
        Figure({ width: 68, height: 48, fill: '#3fa7d6', stroke: '#fff', strokeWidth: 2 }),
        Figure({ width: 68, height: 48, cornerRadius: 14, gradient: ['#f6a03c', '#c8327a'], gradientAngle: -1 }),
        Figure({ form: 'circle', radius: 32, gradient: ['#fff', '#fac05e', '#ee635200'], gradientForm: 'radial' }),
        Figure({ form: 'ellipse', width: 72, height: 44, stroke: '#59cd90', strokeWidth: 3, dashes: [9, 5] }),
        Figure({
          form: 'pie',
          radius: 30,
          startAngle: 0.6,
          sweep: 5.1,
          fill: '#fac05e',
          stroke: '#a8641c',
          strokeWidth: 3,
        }),
        Figure({ ...thick, stroke: '#ee6352' }),
        Figure({ ...thick, stroke: '#3fa7d699', join: 'round', cap: 'round' }),
        Figure({ ...thick, stroke: '#59cd90', join: 'bevel', cap: 'square' }),
        Figure({ ...thick, strokeWidth: 5, dashes: [0, 9], cap: 'round' }),
        Figure({
          form: 'arc',
          radius: 26,
          sweep: 4.7,
          strokeWidth: 10,
          cap: 'round',
          gradient: ['#3fa7d6', '#59cd90'],
        }),
        Figure({ form: 'polygon', points: star(38, 18), holes: [star(16, 7)], fill: '#fac05e', stroke: '#fff' }),
        Figure({ form: 'circle', radius: 30, image, imageFit: 'repeat', stroke: '#fff', strokeWidth: 2 }),
        Figure({ form: 'collider', shape: capsule(16, 64), fill: '#9b6dd7', stroke: '#fff', strokeWidth: 2 }),
        Figure({
          form: 'collider',
          shape: polygon(star(36, 16)),
          fill: '#ee635266',
          stroke: '#ee6352',
          strokeWidth: 2,
        }),
        Figure({ width: 64, height: 48, cornerRadius: 10, stroke: '#fff', strokeWidth: 2, dashes: [6] }),
      ];
      world.spawn(Environment({ clearColor: '#14243c' }));
      const [last] = looks
        .map((look, i) =>
          world.spawn(Transform({ x: ((i % 5) - 2) * 92, y: 86 - Math.floor(i / 5) * 86 }), look, group),
        )
        .reverse();
      tween(world, last, Figure, { dashOffset: 12 }, { duration: 0.5, runs: 0 });
    },
  }),
};

/** Bodies with no art, each shown as it collides. */
export const Colliders = {
  ...componentStory(Figure, {
    values: { form: 'collider', stroke: '#fff', strokeWidth: 1.5 },
    live: true,
    game: { ...WIDE, gravity: [0, -500] },
    build({ world }, look) {
      const hammer = compound([{ shape: box(10, 56) }, { shape: box(40, 16), y: 36 }]);
      const shapes = [circle(18), box(40, 28), capsule(12, 52), polygon(star(28, 14)), hammer];
      const fills = ['#3fa7d6', '#fac05e', '#59cd90', '#ee6352', '#9b6dd7'];
      world.spawn(Environment({ clearColor: '#14243c' }));
      world.spawn(Transform({ y: -120 }), CollisionObject({ shape: box(460, 16) }), look);
      for (let i = 0; i < 15; i++) {
        const place = Transform({ x: ((i * 67) % 300) - 150, y: -60 + i * 22, rotation: i });
        const body = CollisionObject({ type: 'dynamic', shape: shapes[i % 5] });
        world.spawn(place, body, look, Figure({ fill: fills[i % 5] }));
      }
    },
  }),
};

const weave = defineSystem({
  name: 'weave',
  phase: 'fixed',
  run(world) {
    world.query(Trail).rows.forEach((row, i) => {
      const angle = world.time.tick / 26 + i * 2.1;
      world.set(row, Transform, { x: 92 * Math.sin(angle), y: 10 + 36 * Math.sin(2 * angle) });
    });
  },
});

export const trail = {
  name: 'Trail',
  ...componentStory(Trail, {
    values: { color: '#fff', endColor: '#0af0', duration: 0.7, cap: 'round', blend: 'add', lit: false },
    live: true,
    game: { ...SMALL, systems: [weave] },
    async build(game, part) {
      const { world } = game;
      await buildRoom(game, '#334');
      world.spawn(Camera({ filters: [bloom()] }));
      world.spawn(part, Light({ color: '#6cf', radius: 70, power: 1.6 }));
      world.spawn(part, Trail({ color: '#fe8', endColor: '#f200' }), Light({ color: '#f84', radius: 70, power: 1.6 }));
      game.tick(130);
    },
  }),
};

/** Links that hang from a point, and start out level so that they swing. */
function hangLinks(world: World, x: number, y: number): Entity[] {
  let other: Entity = world.spawn(Transform({ x, y }), CollisionObject({ shape: circle(1) }));
  return Array.from({ length: 6 }, (_, i) => {
    const body = CollisionObject({ type: 'dynamic', shape: circle(2), linearDamping: 0.3 });
    const link = world.spawn(Transform({ x: x + 14 * (i + 1), y }), body);
    world.spawn(Joint({ type: 'distance', a: link, b: other }));
    return (other = link);
  });
}

export const rope = {
  name: 'Rope',
  ...componentStory(Rope, {
    values: { width: 4, curved: true, imageFit: 'repeat' },
    live: true,
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game);
      const twist = Array.from({ length: 16 }, (_, i) => 250 - 36 * ((i + (i >> 2)) % 4));
      const image = createImage(
        4,
        4,
        twist.flatMap((shade) => [shade, shade * 0.8, shade * 0.5, 255]),
      );
      const through = hangLinks(world, 0, 60);
      world.add(through[5], Sprite({ image: art.frame('crate') }));
      world.spawn(Transform({ y: 60 }), part, Rope({ image, points: [[0, 0]], through }));
      game.tick(25);
    },
  }),
};
