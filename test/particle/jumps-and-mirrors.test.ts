import { createEffect, createGame, createImage, Particles, restartParticles, teleport, Transform } from 'gloam';
import { GameObject, loadSnapshot, saveSnapshot } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { quadShape } from '../../src/draw/quad-corners.ts';
import { near } from '../support/helpers.ts';

describe('an emitter leaves no trail on the way', () => {
  test.each([
    ['when it is teleported', ({ world, emitter }) => teleport(world, emitter, { x: 200 })],
    ['when its parent is teleported', ({ world, parent }) => teleport(world, parent, { x: 200 })],
    [
      'when it is given another parent',
      ({ world, emitter }) => world.set(emitter, Transform, { parent: world.spawn(Transform({ x: 200 })) }),
    ],
    [
      'when it is moved and restarted',
      ({ world, emitter }) => {
        world.set(emitter, Transform, { x: 200 });
        restartParticles(world, emitter);
      },
    ],
    [
      'when it is moved while it is stopped',
      ({ game, world, emitter }) => {
        world.set(emitter, Particles, { emitting: false });
        game.tick();
        world.set(emitter, Transform, { x: 200 });
        world.set(emitter, Particles, { emitting: true });
      },
    ],
    [
      'when it is moved while it is disabled',
      ({ game, world, parent }) => {
        world.add(parent, GameObject({ enabled: false }));
        game.tick();
        world.set(parent, Transform, { x: 200 });
        world.set(parent, GameObject, { enabled: true });
      },
    ],
  ])('%s', (_, move) => {
    const game = createGame();
    const { world } = game;
    const parent = world.spawn(Transform());
    const effect = createEffect({ emitters: [{ rate: 600, life: 9 }] });
    const emitter = world.spawn(Transform({ parent }), Particles({ effect }));
    game.tick(2);
    move({ game, world, parent, emitter });
    game.tick(2);
    expect(new Set(readDrawList(world).quads.map(({ x }) => x))).toEqual(new Set([0, 200]));
  });
});

describe('mirroring', () => {
  const image = createImage(6, 2);
  const busy = { image, rate: 90, speed: [20, 60], direction: [0, 1], rotation: [0, 1], spin: 2, offset: [5, 3] };
  const modifiers = [{ type: 'vortex', strength: 300, center: [9, 0] }];

  /** The bottom left corner of each particle's picture, and the two sides that meet there. */
  async function cornersAfter(emitter, place, change = () => {}) {
    const game = createGame();
    const effect = createEffect({ emitters: [{ ...busy, rotationOverLife: [0, 3], ...emitter }], modifiers });
    const entity = game.world.spawn(Transform(place), Particles({ effect }));
    game.tick(6);
    await change(game, entity, effect);
    game.step(0);
    const [{ quads, view }] = game.world.resource(FrameDrawing).lists;
    return Array.from({ length: quads.count }, (_, index) => {
      const { origin, across, up } = quadShape(quads, index, view);
      return [origin, across, up].map(([x, y]) => [x, y]);
    }).flat();
  }

  const cases = ['world', 'local'].flatMap((space) => [false, true].map((aligned) => ({ space, aligned })));
  test.each(cases)('gives the mirror image of an effect with %j', async (emitter) => {
    const plain = await cornersAfter(emitter, {});
    expect(plain).toHaveLength(27);
    for (const [scaleX, scaleY] of [
      [-1, 1],
      [1, -1],
      [-1, -1],
    ])
      expect(await cornersAfter(emitter, { scaleX, scaleY })).toEqual(
        near(
          plain.map(([x, y]) => [x * scaleX, y * scaleY]),
          3,
        ),
      );
  });

  test('leaves those in world space as they were born, also through a snapshot', async () => {
    const many = { rate: 0, bursts: [{ count: 1100 }] };
    const turnRound = async ({ world }, entity, effect) => {
      const options = { definitions: { effect } };
      world.set(entity, Transform, { scaleX: 1 });
      await loadSnapshot(world, await saveSnapshot(world, options), options);
    };
    expect(await cornersAfter(many, { scaleX: -1 }, turnRound)).toEqual(await cornersAfter(many, { scaleX: -1 }));
  });
});
