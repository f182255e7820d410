import * as G from 'gloam';

/** A small game. The stored saves were made from it, so only ever add to it. */
export const Hero = G.defineComponent('Hero');
export const Enemy = G.defineComponent('Enemy', { target: G.field.entity() });
export const Health = G.defineComponent('Health', { points: 10 });
export const Poisoned = G.defineComponent('Poisoned');
export const Progress = G.defineResource('Progress', () => ({ gold: 0, quests: new Set() }));
export const Options = G.defineResource('Options', () => ({ subtitles: false, language: 'en' }));
export const Hurt = G.defineEvent('Hurt', { about: ({ entity }) => [entity] });

export const only = { entities: [Hero, Enemy], components: [G.Transform, Health, Poisoned], resources: [Progress] };

const dot = G.createImage(1, 1);

/** Its picture is made in code, and it has listeners, none of which a snapshot could hold. */
export const town = G.defineScene({
  name: 'town',
  enter({ world, on }) {
    const hero = world.spawn(Hero(), Health(), G.Sprite({ image: dot }), G.CollisionObject({ type: 'dynamic' }));
    world.on(Hurt, hero, () => world.set(hero, Health, { points: world.get(hero, Health).points - 1 }));
    on(Hurt, () => undefined);
    G.follow(world, world.spawn(G.Camera()), hero);
    ['bat', 'orc', 'rat'].forEach((name, i) =>
      world.spawn(
        G.GameObject({ name }),
        Enemy(),
        Health(),
        G.Transform({ x: 100 * (i + 1) }),
        G.Sprite({ image: dot }),
      ),
    );
  },
});

export const createRpg = () => G.createGame({ assets: 'assets/files' });
export const heroOf = (world) => world.entity(world.query(Hero).rows[0]);

export async function enterTown(game = createRpg()) {
  await G.switchScene(game.world, town);
  return game;
}

/** The bat is dead, the orc is hurt and after the hero, and the hero has moved and is poisoned. */
export async function playTown() {
  const game = await enterTown();
  const { world } = game;
  const [hero, orc] = [heroOf(world), G.findByName(world, 'orc')];
  world.despawn(G.findByName(world, 'bat'));
  world.set(orc, Health, { points: 4 });
  world.set(orc, Enemy, { target: hero });
  world.set(hero, G.Transform, { x: 12.5, y: -7 });
  world.add(hero, Poisoned());
  Object.assign(world.resource(Progress), { gold: 30, quests: new Set(['bat']) });
  return game;
}

export function describeTown(world) {
  const [hero, orc] = [heroOf(world), G.findByName(world, 'orc')];
  const { x, y } = world.get(hero, G.Transform);
  return {
    enemies: world
      .query(Enemy)
      .rows.map((row) => world.get(row, G.GameObject).name)
      .sort(),
    orc: { points: world.get(orc, Health).points, isAfterHero: world.get(orc, Enemy).target === hero },
    hero: { x, y, isPoisoned: world.has(hero, Poisoned) },
    progress: world.resource(Progress),
  };
}

export const PLAYED = {
  enemies: ['orc', 'rat'],
  orc: { points: 4, isAfterHero: true },
  hero: { x: 12.5, y: -7, isPoisoned: true },
  progress: { gold: 30, quests: new Set(['bat']) },
};

export const CHOSEN = { music: 0.25, jump: ['KeyJ'], options: { subtitles: true, language: 'fr' } };

export function chooseSettings(game) {
  G.setSoundGroup(game.world, 'music', { gain: CHOSEN.music });
  game.input.bind({ jump: CHOSEN.jump });
  Object.assign(game.world.resource(Options), CHOSEN.options);
  return game;
}

export function describeSettings({ world, input }) {
  return { music: G.getSoundGroup(world, 'music').gain, jump: input.bindings.jump, options: world.resource(Options) };
}
