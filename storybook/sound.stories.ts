import {
  defineSystem,
  findByName,
  Flipbook,
  GameObject,
  Label,
  SoundListener,
  SoundSource,
  Sprite,
  Transform,
  type Entity,
  type Game,
  type Part,
} from 'gloam';
import { componentStory } from 'gloam/storybook';
import { buildRoom, loadArt, SMALL } from './set.ts';

export default { title: 'Sound' };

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

export const soundSource = {
  name: 'SoundSource',
  ...componentStory(SoundSource, {
    live: true,
    values: music,
    game: { ...SMALL, systems: [pace] },
    build: (game, part) => buildConcert(game, [part], []),
  }),
};

export const soundListener = {
  name: 'SoundListener',
  ...componentStory(SoundListener, {
    live: true,
    game: { ...SMALL, systems: [pace] },
    build: (game, part) => buildConcert(game, [part], [SoundSource(music)]),
  }),
};
