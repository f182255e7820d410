import { definePrefab, defineScene, defineSystem, field, findByName, Flipbook, GameObject, Label, Light } from 'gloam';
import { Persistent, SoundListener, SoundSource, spawnTree, Sprite, startTimer, switchScene, Timer } from 'gloam';
import { TimerFired, Transform, Tween, type Entity, type Game, type Part, type Scene } from 'gloam';
import { componentStory, prefabStory } from 'gloam/storybook';
import { buildRoom, crate, loadArt, SMALL } from './set.ts';

export default { title: 'Game' };

export const TimerStory = {
  name: 'Timer',
  ...componentStory(Timer, {
    values: { duration: 0.8, elapsed: 0.7, repeat: true },
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game);
      world.on(TimerFired, world.spawn(part), () => {
        const dropped = world.spawn(...crate(art, world.random.range(-40, 40), 50));
        startTimer(world, 8, { onFire: () => world.despawn(dropped) });
      });
    },
  }),
};

export const TweenStory = {
  name: 'Tween',
  ...componentStory(Tween, {
    values: { duration: 1.2, easing: 'bounce-out', runs: 0, pingPong: true },
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const image = (await buildRoom(game)).frame('crate');
      const box = world.spawn(Transform({ x: -80, scaleX: 2, scaleY: 2 }), Sprite({ image }));
      // This is the entity that `tween` makes.
      world.spawn(part, Tween({ target: box, component: Transform, to: { x: 80, rotation: -Math.PI } }));
    },
  }),
};

const lamps = definePrefab(
  'lamps',
  { count: field.number(5, { min: 1, max: 12, integer: true }), color: field.color('#fa5'), spacing: 40 },
  ({ count, color, spacing }) =>
    Array.from({ length: count }, (_, i) => [
      Transform({ x: (i - (count - 1) / 2) * spacing }),
      Light({ color, radius: 50, power: 2 }),
      Label({ text: '*', color }),
    ]),
);

export const Prefab = {
  ...prefabStory(lamps, {
    game: SMALL,
    async build(game, tree) {
      await buildRoom(game, '#334');
      spawnTree(game.world, tree);
    },
  }),
};

const room = (frame: string, next: () => Scene): Scene =>
  defineScene({
    name: frame,
    owns: 'its-own',
    assets: { art: 'cave/things.json' },
    enter({ world, assets }) {
      for (const x of [-70, 70])
        world.spawn(Transform({ x, y: -20, scaleX: 3, scaleY: 3 }), Sprite({ image: assets.art.frame(frame) }));
      const coin = [
        Flipbook({ animation: assets.art.animation('coin') }),
        Transform({ x: ((world.query(Persistent).length % 8) - 4) * 14, y: 30 }),
      ];
      world.spawn(...coin, Persistent());
      startTimer(world, 2, { onFire: () => void switchScene(world, next(), { fade: 0.6 }) });
    },
  });
const crates: Scene = room('crate', () => crystals);
const crystals = room('blue-crystal', () => crates);

/** Each scene leaves a coin behind. */
export const PersistentStory = {
  name: 'Persistent',
  ...componentStory(Persistent, {
    game: SMALL,
    async build(game) {
      await buildRoom(game);
      await switchScene(game.world, crates);
    },
  }),
};

const pace = defineSystem({
  name: 'pace',
  phase: 'fixed',
  run: (world) =>
    world.set(findByName(world, 'walker') as Entity, Transform, { x: Math.sin(world.time.elapsed / 2) * 100 }),
});

async function buildConcert(game: Game, walker: Part[], still: Part[]): Promise<void> {
  const { world } = game;
  await buildRoom(game);
  const [art, sound] = await Promise.all([loadArt(game), game.assets.load('cave/music.wav')]);
  world.spawn(
    GameObject({ name: 'walker' }),
    Transform({ y: -36 }),
    Flipbook({ animation: art.animation('run') }),
    ...walker,
  );
  world.spawn(Transform({ y: -20 }), Sprite({ image: art.frame('pink-crystal') }), ...still);
  world.spawn(Transform({ y: 40 }), Label({ text: 'Click, and listen.', outline: 1 }));
  world.set(world.query(SoundSource).rows[0], SoundSource, { sound });
}

const music = { loop: true, near: 20, far: 130 };

export const SoundSourceStory = {
  name: 'SoundSource',
  ...componentStory(SoundSource, {
    values: music,
    game: { ...SMALL, systems: [pace] },
    build: (game, part) => buildConcert(game, [part], []),
  }),
};

export const SoundListenerStory = {
  name: 'SoundListener',
  ...componentStory(SoundListener, {
    game: { ...SMALL, systems: [pace] },
    build: (game, part) => buildConcert(game, [part], [SoundSource(music)]),
  }),
};
