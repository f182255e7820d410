import * as G from 'gloam';
import { systemStory } from 'gloam/storybook';
import { buildCave, buildRoom, crate, loadArt } from '../set.ts';
import { directed, hero, named, UNDIRECTED } from './cast.ts';

export default { title: 'Systems/Physics' };

/** Crates fall, collide and come to rest. */
export const Physics = {
  ...systemStory('physics', {
    ...UNDIRECTED,
    async build(game) {
      const art = await buildRoom(game);
      for (let i = 0; i < 18; i++)
        game.world.spawn(...crate(art, (i % 3) * 20 - 20 + (i % 2) * 7, i * 9), G.Transform({ rotation: i }));
    },
  }),
};

/** The game moves a lift by its `Transform`, and its body keeps up. Without the system, the crate is left in the air. */
export const PhysicsSync = {
  ...systemStory('physics-sync', {
    ...directed((world) => {
      world.columns(G.Transform).y[world.row(named(world, 'lift'))] = Math.sin(world.time.elapsed * 1.5) * 34;
    }),
    async build(game) {
      const art = await buildRoom(game);
      const body = G.CollisionObject({ type: 'kinematic', shape: G.box(32, 8) });
      game.world.spawn(G.GameObject({ name: 'lift' }), G.Sprite({ image: art.frame('plank') }), body);
      game.world.spawn(...crate(art, 0, 12));
    },
  }),
};

/** Hinges hold a bridge of planks together under a crate. */
export const Joints = {
  ...systemStory('joints', {
    ...UNDIRECTED,
    async build(game) {
      const { world } = game;
      const art = await buildRoom(game);
      const post = (x: number): G.Entity => world.spawn(...crate(art, x, 10), G.CollisionObject({ type: 'static' }));
      let b = post(-88);
      for (let x = -64; x <= 64; x += 32) {
        const body = G.CollisionObject({ type: 'dynamic', shape: G.box(30, 8) });
        const plank = [G.Transform({ x, y: 10 }), G.Sprite({ image: art.frame('plank') }), body];
        b = world.spawn(...plank, G.Joint({ type: 'hinge', b, anchorA: [-16, 0] }));
      }
      world.add(b, G.GameObject({ name: 'last plank' }));
      world.spawn(G.Joint({ type: 'rope', a: b, b: post(88), anchorA: [16, 0], length: 18 }));
      world.spawn(...crate(art, 10, 50));
    },
  }),
};

/** The hero climbs low steps, and turns at walls. */
export const CharacterControllers = {
  ...systemStory('character-controllers', {
    ...directed((world) => {
      const walker = named(world, 'hero');
      const way = -world.get(walker, G.CharacterController).wallSide || world.get(walker, G.Transform).scaleX;
      world.set(walker, G.Transform, { scaleX: way });
      world.set(walker, G.CollisionObject, { vx: way * 60 });
    }),
    async build(game) {
      const { world } = game;
      const art = await buildRoom(game);
      for (const x of [-100, 100]) world.spawn(...crate(art, x, -40), G.CollisionObject({ type: 'static' }));
      [-48, -44, -40, -44, -48].forEach((y, i) =>
        world.spawn(
          G.Transform({ x: (i - 2) * 24, y }),
          G.Sprite({ image: art.frame('plank') }),
          G.CollisionObject({ shape: G.box(32, 8) }),
        ),
      );
      world.spawn(
        ...hero(art, -80),
        G.CharacterController({ stepHeight: 5 }),
        G.CollisionObject({ shape: G.box(10, 24) }),
      );
    },
  }),
};

/** A spark sits where a sweeping ray first hits something. */
export const RayRequests = {
  ...systemStory('ray-requests', {
    ...directed((world) => {
      G.requestRayCast(world, [0, 50], [Math.sin(world.time.elapsed) * 130, -70]);
      for (const { position } of world.read(G.RayHit))
        world.set(named(world, 'spark'), G.Transform, { x: position[0], y: position[1] });
    }),
    async build(game) {
      const { world } = game;
      const art = await buildRoom(game, '#667');
      for (const x of [-50, 10, 60]) world.spawn(...crate(art, x, -40));
      const glow = (color: string): G.Part[] => [G.Sprite({ lit: false }), G.Light({ color, radius: 50, power: 2 })];
      world.spawn(G.Transform({ y: 50 }), G.Sprite({ image: art.frame('blue-crystal') }), ...glow('#6cf'));
      world.spawn(
        G.GameObject({ name: 'spark' }),
        G.Transform({ y: 50, z: 1 }),
        G.Flipbook({ animation: art.animation('sparkle') }),
        ...glow('#fd8'),
      );
    },
  }),
};

/** A map's solid tiles hold crates up. Without the system, they fall through. */
export const TilemapColliders = {
  ...systemStory('tilemap-colliders', {
    game: { ...UNDIRECTED.game, width: 400, height: 225 },
    async build(game) {
      await buildCave(game);
      const art = await loadArt(game);
      for (let x = -130; x <= -10; x += 30) game.world.spawn(...crate(art, x, 40));
    },
  }),
};

/** `PhysicsDebug` shows shapes that have no sprite. */
export const DrawPhysics = {
  ...systemStory('draw-physics', {
    ...UNDIRECTED,
    async build(game) {
      await buildRoom(game, '#445');
      game.world.spawn(G.PhysicsDebug());
      [G.circle(12), G.box(26, 18), G.capsule(8, 36)].forEach((shape, i) =>
        game.world.spawn(
          G.Transform({ x: (i - 1) * 50, y: 20, rotation: 1 }),
          G.CollisionObject({ type: 'dynamic', shape }),
        ),
      );
    },
  }),
};
