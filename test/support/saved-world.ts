import * as G from 'gloam';
import { createTestMap, createTestTiles } from 'gloam/testing';

export const Health = G.defineComponent('Health', {
  left: 10,
  foe: G.field.entity(),
  mood: G.field.enum(['calm', 'angry']),
});
export const Tally = G.defineResource('Tally', () => ({ hits: 0, byEntity: new Map(), items: { sword: 1 } }));
export const Poke = G.defineMessage('Poke');
export const tiles = createTestTiles();
export const map = createTestMap(
  ['#..................#', '#..................#', '#..................#', '####################'],
  tiles,
);
export const glow = G.defineMaterial({ name: 'glow', constants: { amount: 0 } });

/** It runs before physics, so it reads events that were sent before a save. */
const play = G.defineSystem({
  name: 'play',
  phase: 'fixed',
  run(world) {
    const tally = world.resource(Tally);
    for (const { a } of world.read(G.CollisionBegan)) tally.byEntity.set(a.entity, ++tally.hits);
    for (const row of world.query(G.CharacterController)) world.set(row, G.CollisionObject, { vx: 40 });
    for (const { owner } of world.read(G.TimerFired)) {
      const { random } = world;
      const crate = world.spawn(
        G.Transform({ x: random.range(40, 280), y: 40, rotation: random.next() }),
        G.CollisionObject({
          type: 'dynamic',
          shape: random.pick([G.box(10, 14), G.circle(6)]),
          group: 'crate',
          restitution: 0.3,
        }),
        Health({ foe: owner }),
        G.Particles({ effect: G.createEffect({ emitters: [{ rate: 20, speed: [5, 9] }] }) }),
      );
      G.broadcast(world, Poke);
      G.setTile(world, owner, 'ground', random.integer(1, 18), 2, random.pick([0, undefined]));
      if (world.query(Health).length > 25) world.despawn(random.pick(world.query(Health).rows));
      if (world.alive(crate)) G.tween(world, crate, Health, { left: 0 }, { duration: 2, clock: 'tick' });
    }
  },
});

export const createBlank = () => G.createGame({ seed: 99, systems: [play], assets: 'assets/files' });

/** A world with a little of everything in motion. The stored snapshots were made from it, so only ever add to it. */
export async function createBusy() {
  const game = G.createGame({ seed: 7, gravity: [0, -600], systems: [play], assets: 'assets/files' });
  const { world } = game;
  const art = await game.assets.load('cave/things.json');
  const tilemap = world.spawn(G.Tilemap({ map }), G.GameObject({ name: 'level' }));
  G.setLayer(world, tilemap, 'ground', { opacity: 0.5 });
  G.startTimer(world, 0.15, { repeat: true, owner: tilemap });
  const links = [0, 1, 2].map((i) =>
    world.spawn(G.Transform({ x: 170 + i * 12, y: -5 }), G.CollisionObject({ type: 'dynamic', shape: G.box(10, 4) })),
  );
  links.forEach((a, i) => world.add(a, G.Joint({ type: ['hinge', 'spring', 'rope'][i], b: links[i - 1] })));
  const hero = world.spawn(
    G.GameObject({ name: 'hero' }),
    G.Transform({ x: 30, y: -20 }),
    G.CharacterController(),
    G.Flipbook({ animation: art.animation('run', { fps: 7 }) }),
    G.Sprite({ material: glow({ amount: 0.5 }) }),
  );
  const lamp = world.spawn(
    G.Transform({ parent: hero, x: 8 }),
    G.Light(),
    G.GameObject({ name: 'lamp', enabled: false }),
  );
  world.spawn(G.Transform({ parent: lamp }), G.Label({ text: 'lit' }));
  world.spawn(G.Transform({ x: 100, y: -40 }), G.CollisionObject({ type: 'trigger', shape: G.box(60, 20) }));
  const camera = world.spawn(G.Camera({ filters: [G.vignette({ strength: 0.25 })] }));
  G.follow(world, camera, hero);
  G.shake(world, camera, { duration: 9 });
  G.playSound(world, await game.assets.load('cave/music.wav'), { loop: true });
  return game;
}
