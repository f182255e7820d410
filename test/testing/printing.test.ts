import * as G from 'gloam';
import { createTestAtlas, createTestWorld, printWorld, runUntil, worldSerializer } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

expect.addSnapshotSerializer(worldSerializer);

describe('a printed world', () => {
  test('is a tree of what is not at its default', () => {
    const Score = G.defineResource('Score', () => ({ points: 0, keys: new Set() }));
    const Unchanged = G.defineResource('Unchanged', () => ({ list: [1] }));
    const Chases = G.defineComponent('Chases', { target: G.field.entity(), speed: 1 });
    const game = G.createGame();
    const { world } = game;
    const image = createTestAtlas({ frames: ['knight'] }).frame('knight');
    const hero = world.spawn(
      G.Transform({ x: 1 / 3, y: 1e-9 }),
      G.Sprite({ image, tint: '#f00' }),
      G.GameObject({ name: 'hero' }),
    );
    world.spawn(Chases({ target: hero }), G.CollisionObject({ shape: G.capsule(4, 20) }));
    world.spawn(G.Transform({ parent: hero, y: 8 }));
    world.resource(Unchanged);
    world.resource(Score).keys.add('red');
    game.tick(2);
    expect(game).toMatchInlineSnapshot(`
      World at tick 2
        resource Score { points: 0, keys: ["red"] }
        entity 1 "hero"
          GameObject { name: "hero" }
          Sprite { image: <knight>, tint: #ff0000 }
          Transform { x: 0.333 }
          entity 3
            Transform { y: 8 }
        entity 2
          Chases { target: entity 1 "hero" }
          CollisionObject { shape: <capsule 8 x 20> }
          Transform
    `);
  });

  test('shows a change in a resource of any kind', () => {
    class Purse {
      coins = 0;
    }
    const world = createTestWorld();
    world.resource(G.defineResource('Purse', () => new Purse())).coins = 2;
    world.setResource(
      G.defineResource('Level', () => 1),
      4,
    );
    world.resource(G.defineResource('Seen', () => new Map())).set('cave', 1);
    expect(printWorld(world).split('\n  ').slice(1)).toEqual([
      'resource Level 4',
      'resource Purse { coins: 2 }',
      'resource Seen [["cave", 1]]',
    ]);
  });
});

describe('runUntil', () => {
  function dropBody() {
    const game = G.createGame({ gravity: [0, -60] });
    const body = game.world.spawn(G.CollisionObject({ type: 'dynamic' }));
    return { game, isFast: () => game.world.get(body, G.CollisionObject).vy < -29.5 };
  }

  test('gives the ticks that it took, which are none if the condition holds already', () => {
    const { game, isFast } = dropBody();
    expect([runUntil(game, isFast, { limit: 30 }), runUntil(game.world, isFast)]).toEqual([30, 0]);
  });

  test('stops at its limit, and quotes the condition', () => {
    const { game, isFast } = dropBody();
    expect(() => runUntil(game, isFast, { limit: 29 })).toThrow(
      gloamError('check-failed', /After 29 ticks.*vy < -29.5/),
    );
    expect(game.world.time.tick).toBe(29);
  });

  test('runs only the systems that it is given', () => {
    const { game, isFast } = dropBody();
    expect(() => runUntil(game, isFast, { systems: 'timers' })).toThrow(gloamError('check-failed', 'After 600'));
    expect(runUntil(game, isFast, { systems: 'physics' })).toBe(30);
  });

  test('refuses an async condition, which would always seem to hold', () => {
    expect(() => runUntil(G.createGame(), async () => false)).toThrow(gloamError('invalid-argument', 'promise'));
  });
});
