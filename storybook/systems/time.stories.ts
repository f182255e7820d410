import * as G from 'gloam';
import { systemStory } from 'gloam/storybook';
import { buildRoom, crate } from '../set.ts';
import { directed, prop, UNDIRECTED } from './cast.ts';

export default { title: 'Systems/Time and motion' };

/** A timer lights the next torch every half second. */
export const Timers = {
  ...systemStory('timers', {
    ...UNDIRECTED,
    async build(game) {
      const { world } = game;
      const animation = (await buildRoom(game, '#445')).animation('torch');
      const torches = [-80, -40, 0, 40, 80].map((x) =>
        world.spawn(G.Transform({ x }), G.Flipbook({ animation }), G.Light({ color: '#fa5', radius: 70, power: 0 })),
      );
      const onFire = (): void => {
        const lit = Math.round(world.time.elapsed * 2) % torches.length;
        torches.forEach((torch, i) => world.set(torch, G.Light, { power: i === lit ? 3 : 0 }));
      };
      G.startTimer(world, 0.5, { repeat: true, onFire });
    },
  }),
};

/** Three coins cross the room, each with an easing of its own. */
export const Tweens = {
  ...systemStory('tweens', {
    ...UNDIRECTED,
    async build(game) {
      const { world } = game;
      const image = (await buildRoom(game, '#99a')).frame('coin_0');
      (['linear', 'cubic-in-out', 'bounce-out'] as const).forEach((easing, i) => {
        const y = 40 - i * 30;
        world.spawn(G.Transform({ x: -75, y }), G.Label({ text: easing }));
        const coin = world.spawn(G.Transform({ x: -25, y }), G.Sprite({ image }));
        G.tween(world, coin, G.Transform, { x: 100 }, { duration: 1.5, easing, runs: 0, pingPong: true });
      });
    },
  }),
};

/** A tween on the tick clock moves a platform, which carries its crate. */
export const TickTweens = {
  ...systemStory('tick-tweens', {
    ...UNDIRECTED,
    async build(game) {
      const { world } = game;
      const art = await buildRoom(game);
      const body = G.CollisionObject({ type: 'kinematic', shape: G.box(32, 8) });
      const platform = world.spawn(G.Transform({ x: -70, y: -10 }), G.Sprite({ image: art.frame('plank') }), body);
      world.spawn(...crate(art, -70, 2));
      const timing = { clock: 'tick', duration: 2.5, easing: 'sine-in-out', runs: 0, pingPong: true } as const;
      G.tween(world, platform, G.Transform, { x: 70 }, timing);
    },
  }),
};

/** Each sprite goes through the frames of its animation. */
export const Flipbooks = {
  ...systemStory('flipbooks', {
    ...UNDIRECTED,
    async build(game) {
      const art = await buildRoom(game);
      ['run', 'torch', 'coin'].forEach((name, i) =>
        game.world.spawn(
          G.Transform({ x: (i - 1) * 64, y: -12, scaleX: 3, scaleY: 3 }),
          G.Flipbook({ animation: art.animation(name) }),
        ),
      );
    },
  }),
};

/** A torch on the tick clock flares on the tick that shows its first frame. */
export const TickFlipbooks = {
  ...systemStory('tick-flipbooks', {
    ...UNDIRECTED,
    async build(game) {
      const { world } = game;
      const animation = (await buildRoom(game, '#556')).animation('torch', { fps: 5, events: { 0: 'flare' } });
      const light = G.Light({ color: '#fa5', radius: 120 });
      const torch = world.spawn(G.Transform({ scaleX: 3, scaleY: 3 }), G.Flipbook({ animation, clock: 'tick' }), light);
      world.on(G.FlipbookEvent, torch, () => {
        world.set(torch, G.Light, { power: 4 });
        G.tween(world, torch, G.Light, { power: 1 });
      });
    },
  }),
};

/** The hero stands, runs and jumps by turns. */
export const StateMachines = {
  ...systemStory('state-machines', {
    ...UNDIRECTED,
    async build(game) {
      const image = (await buildRoom(game)).frame('idle_0');
      const chart = G.createStateChart({
        states: { idle: { play: 'idle' }, run: { play: 'run' }, jump: { play: 'jump' } },
        transitions: [
          { from: 'idle', to: 'run', after: 0.8 },
          { from: 'run', to: 'jump', after: 1.2 },
          { from: 'jump', to: 'idle', done: true },
        ],
      });
      game.world.spawn(G.Transform({ y: -12, scaleX: 3, scaleY: 3 }), G.Sprite({ image }), G.StateMachine({ chart }));
    },
  }),
};

/** A crate is lifted, turned and dropped, over and over. */
export const Timelines = {
  ...systemStory('timelines', {
    ...UNDIRECTED,
    async build(game) {
      const image = (await buildRoom(game)).frame('crate');
      const keys = [
        { time: 0, values: { y: -40, rotation: 0 } },
        { time: 1, values: { y: 40, rotation: Math.PI }, easing: 'quad-out' },
        { time: 2, values: { y: -40 }, easing: 'bounce-out' },
      ] as const;
      const timeline = G.createTimeline({ duration: 2.5, tracks: [{ component: G.Transform, keys }] });
      game.world.spawn(G.Sprite({ image }), G.TimelinePlayer({ timeline, loop: true }));
    },
  }),
};

/** Sparks on the tick clock skip along the ground in the same way at any frame rate. */
export const TickParticles = {
  ...systemStory('tick-particles', {
    ...UNDIRECTED,
    async build(game) {
      await buildRoom(game, '#667');
      const effect = G.createEffect({
        emitters: [
          {
            rate: 80,
            life: 2.5,
            speed: [60, 120],
            direction: [0, 0.8],
            size: 2,
            colorOverLife: ['#ffa', '#f400'],
            lit: false,
          },
        ],
        modifiers: [{ type: 'acceleration', by: [0, -300] }],
      });
      game.world.spawn(
        G.Transform({ x: -100 }),
        G.Particles({ effect, clock: 'tick' }),
        G.ParticleCollider({ radius: 1 }),
      );
    },
  }),
};

/** A fountain's drops are born, fall and fade. */
export const Particles = {
  ...systemStory('particles', {
    ...UNDIRECTED,
    async build(game) {
      const art = await buildRoom(game, '#667');
      const effect = G.createEffect({
        emitters: [
          {
            rate: 150,
            life: 1.4,
            speed: [110, 150],
            direction: [1.3, 1.84],
            size: 2,
            colorOverLife: ['#dff', '#39f0'],
            lit: false,
          },
        ],
        modifiers: [{ type: 'acceleration', by: [0, -200] }],
      });
      game.world.spawn(...prop(art, 'blue-crystal', 0));
      game.world.spawn(G.Transform({ y: -26 }), G.Particles({ effect }));
    },
  }),
};

const Ring = G.defineMessage('Ring');

/** Crystals that flare when they get a message. */
async function buildCrystals(game: G.Game): Promise<void> {
  const { world } = game;
  const art = await buildRoom(game, '#445');
  for (const x of [-70, 0, 70]) {
    const crystal = world.spawn(...prop(art, 'pink-crystal', x), G.Light({ color: '#f8d', radius: 90, power: 0.2 }));
    G.onMessage(world, crystal, Ring, () => {
      world.set(crystal, G.Light, { power: 5 });
      G.tween(world, crystal, G.Light, { power: 0.2 }, { duration: 0.9 });
    });
  }
}

/** A message that is sent in a tick reaches the crystals in that tick. */
export const TickMessages = {
  ...systemStory('tick-messages', {
    ...directed((world) => world.time.tick % 90 === 45 && G.broadcast(world, Ring)),
    build: buildCrystals,
  }),
};
