import * as G from 'gloam';
import { componentStory, describeFields, prefabStory, systemStory } from 'gloam/storybook';
import { runStory, storiesOf } from 'gloam/testing';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { logEvents } from '../../app/storybook/event-log.ts';
import { buildGame, recipeOf } from '../../app/storybook/recipe.ts';
import { Timeline } from '../../app/storybook/timeline.ts';
import { createProject, GLOAM } from '../pipeline/project.ts';
import { gloamError } from '../support/helpers.ts';

const assets = 'assets/files';
const only = ({ world }, component) => world.get(world.query(component).rows[0], component);

async function showLive(story) {
  const recipe = recipeOf(story);
  const game = G.createGame({ ...recipe.game, assets });
  const update = await buildGame(game, recipe, story.args);
  return { game, change: (args) => update({ ...story.args, ...args }) };
}

describe('controls', () => {
  test('an asset is chosen by its path, and a frame or an animation by its name', async () => {
    const run = (component, args) => runStory(componentStory(component), { assets, args, ticks: 0 });
    expect(only(await run(G.Sprite, { image: 'cave/wall.png' }), G.Sprite).image.name).toBe('cave/wall.png');
    expect(only(await run(G.Sprite, { image: 'cave/things.json#crate' }), G.Sprite).image.width).toBe(16);
    expect(only(await run(G.Flipbook, { animation: 'cave/things.json#run' }), G.Flipbook).animation.name).toBe('run');
  });

  test('choices make a list that starts at its first item', async () => {
    const story = componentStory(G.CollisionObject, { choices: { shape: ['circle(5)', 'box(4, 6)'] } });
    expect(story.argTypes.shape).toMatchObject({ control: 'select', options: ['circle(5)', 'box(4, 6)'] });
    expect(only(await runStory(story), G.CollisionObject).shape).toEqual(G.circle(5));
  });

  test('an entity is chosen by its name, even one that is spawned after the subject', async () => {
    let post;
    const build = ({ world }, part) => {
      world.spawn(part, G.Sprite());
      post = world.spawn(G.GameObject({ name: 'post' }), G.Transform());
    };
    const game = await runStory(componentStory(G.Transform, { build }), { args: { parent: 'post' } });
    expect(game.world.get(game.world.query(G.Sprite).rows[0], G.Transform).parent).toBe(post);
  });

  test.each([
    [G.Sprite, { image: 'cave/things.json#crat' }, 'unknown-name', '"crate"'],
    [G.Sprite, { image: 'cave/things.json' }, 'invalid-field', 'Sprite.image must be a picture'],
    [G.CollisionObject, { shape: 'circle(process.exit())' }, 'invalid-argument', 'such as circle(8)'],
    [G.CollisionObject, { shape: 'constructor(1)' }, 'invalid-argument', 'such as circle(8)'],
    [G.Transform, { parent: 'nobody' }, 'unknown-name', 'no game object named "nobody"'],
    [G.Transform, { xx: 1 }, 'invalid-argument', '"xx"'],
  ])('a bad value names its cause: %#', async (component, args, code, words) => {
    await expect(runStory(componentStory(component), { assets, args })).rejects.toEqual(gloamError(code, words));
  });
});

describe('a live change', () => {
  test('sets only what was changed, on the entities that have the part and on those spawned from it later', async () => {
    let subject;
    const build = ({ world }, part) => {
      world.spawn((subject = part));
      world.add(world.spawn(), part);
      world.spawn(G.Light({ radius: 7 }));
    };
    const { game, change } = await showLive(componentStory(G.Light, { values: { power: 2 }, build }));
    const { world } = game;
    world.set(world.query(G.Light).rows[0], G.Light, { power: 9 });
    await change({ radius: 50 });
    world.spawn(subject);
    const lights = () => world.query(G.Light).rows.map((row) => world.get(row, G.Light));
    expect(lights()).toMatchObject([{ radius: 50, power: 9 }, { radius: 50, power: 2 }, { radius: 7 }, { radius: 50 }]);
    await change({});
    expect(lights()[0].radius).toBe(G.Light.fields.radius.initial);
  });

  test("reaches a prefab's children, and asks for a new game if their number changes", async () => {
    const row = G.definePrefab('row', { count: 2, gap: 10 }, ({ count, gap }) =>
      Array.from({ length: count }, (_, i) => [G.Transform({ x: i * gap }), G.Light()]),
    );
    const { game, change } = await showLive(prefabStory(row));
    const places = () => game.world.query(G.Light).rows.map((light) => game.world.get(light, G.Transform).x);
    expect({ isDone: await change({ gap: 30 }), places: places() }).toEqual({ isDone: true, places: [0, 30] });
    expect({ isDone: await change({ count: 3 }), places: places() }).toEqual({ isDone: false, places: [0, 30] });
  });

  test('stops a system, and starts it again', async () => {
    let runs = 0;
    const count = G.defineSystem({ name: 'count', phase: 'fixed', run: () => void runs++ });
    const { game, change } = await showLive(systemStory(count, { build() {} }));
    for (const running of [true, false, true]) {
      await change({ running });
      game.tick(10);
    }
    expect(runs).toBe(20);
  });
});

describe('a story as a test', () => {
  const falling = (play) =>
    componentStory(G.CollisionObject, { values: { type: 'dynamic' }, game: { gravity: [0, -60] }, play });

  test('plays, and then ticks', async () => {
    let waited;
    const play = async ({ game, until }) => (waited = await until(() => only(game, G.CollisionObject).vy < -9.5));
    const { world } = await runStory(falling(play), { ticks: 5 });
    expect({ waited, tick: world.time.tick }).toEqual({ waited: 10, tick: 15 });
  });

  test.each([
    ['an assertion', ({ assert }) => assert(false, 'It flies.'), 'check-failed', 'At tick 0: It flies.'],
    ['a wait', ({ until }) => until(() => false, 3), 'check-failed', 'After 3 ticks'],
    ['a warning', ({ world }) => world.warn(new G.GloamError('unsupported', 'No.')), 'unsupported', 'No.'],
  ])('fails by %s', (_, play, code, words) => expect(runStory(falling(play))).rejects.toEqual(gloamError(code, words)));

  test('lets a scene load its files between ticks', async () => {
    const level = G.defineScene({
      name: 'level',
      assets: { wall: 'wall.png' },
      enter: ({ world }) => void world.spawn(G.Sun()),
    });
    const story = componentStory(G.Light, {
      game: { assets: 'cave' },
      build: ({ world }) => void G.switchScene(world, level),
    });
    expect((await runStory(story, { assets, ticks: 3 })).world.query(G.Sun).length).toBe(1);
  });

  test("is found among a module's exports, also when it was spread", () => {
    const story = { name: 'Lamp', ...componentStory(G.Light) };
    expect(storiesOf({ default: { title: 'Lights' }, Lamp: story, count: 3 })).toEqual([['Lamp', story]]);
  });
});

test('the event log names entities, and leaves out a kind that comes on every tick unless it is asked for', () => {
  const [Hit, Hum] = [G.defineEvent('Hit', { about: ({ who }) => [who] }), G.defineEvent('Hum')];
  const logOf = (kinds) => {
    const run = (world) => {
      world.emit(Hum);
      if (world.time.tick === 7) world.emit(Hit, { who, damage: 3 });
    };
    const game = G.createGame({ systems: [{ name: 'noise', phase: 'fixed', run }] });
    const who = game.world.spawn(G.GameObject({ name: 'hero' }));
    const log = [];
    logEvents(game.world, kinds, (...entry) => /^H/.test(entry[0]) && log.push(entry));
    game.tick(10);
    return log;
  };
  expect(logOf().slice(2)).toEqual([
    ['Hum at tick 3', undefined],
    ['Hit at tick 7', { who: 'entity 1 "hero"', damage: 3 }],
  ]);
  expect(logOf([Hum]).length).toBe(10);
});

test('the scrubber gives each tick as it was, with keys that were held across a copy, until play makes a new future', () => {
  const Count = G.defineResource('Count', () => ({ held: 0, pressed: 0 }));
  const run = (world) => {
    for (const how of ['held', 'pressed']) world.resource(Count)[how] += Number(world.resource(G.Input)[how]('KeyA'));
  };
  const game = G.createGame({ systems: [{ name: 'count', phase: 'fixed', run }] });
  // Copies are spaced by real time too.
  const clock = jest.spyOn(performance, 'now').mockImplementation(() => game.world.time.frame * 1000);
  const timeline = new Timeline(game, new AbortController().signal);
  game.tick(20);
  game.input.press('KeyA');
  game.tick(50);
  game.input.release('KeyA');
  game.tick(30);
  const at = (tick) => (timeline.seek(tick), { ...game.world.resource(Count) });
  expect([45, 10, 100, 61].map(at)).toEqual([25, 0, 50, 41].map((held) => ({ held, pressed: Math.sign(held) })));
  timeline.seek(10);
  game.tick();
  expect(at(100)).toEqual({ held: 0, pressed: 0 });
  clock.mockRestore();
});

describe('a docs page', () => {
  const { root } = createProject({
    'src/shared.ts': 'export const sized = { /** How wide. */ width: 1 };',
    'src/door.ts': `
      /** A door {with} <b>"markup"</b>. */
      export const Gate = defineComponent('Door', { ...sized, /** Whether it is
        * open. */ open: false } as const);`,
    'a.stories.ts': `
      const Knobs = defineComponent('Knobs', {});
      export const Other = { ...componentStory(Gate) };
      export const Door = { ...componentStory(Gate) };
      export const Turned = { ...componentStory(Knobs) };
      export const Lamp = { ...componentStory(G.Light) };`,
  });
  const read = (name) => readFileSync(join(root, `.gloam/docs/${name}.gloam.mdx`), 'utf8');
  // jest cannot load Vite, whose parser it uses.
  const script = `import(${JSON.stringify(resolve('cli/vite.ts'))}).then((gloam) => gloam.componentDocs('*.stories.ts'))`;
  beforeAll(() => void execFileSync(process.execPath, [GLOAM[0], '-e', script], { cwd: root }));

  test("has the comments of a game's own component as text, and the story that is named for it", () => {
    expect(read('Door')).toContain('{"A door {with} <b>\\"markup\\"</b>."}');
    expect(read('Door')).toContain('describeFields(stories.Door, {"width":"How wide.","open":"Whether it is open."})');
  });

  test("is made for a built-in component, but not for one that only holds a story's controls", () => {
    expect(read('Light')).toMatch(/"radius":"[A-Z]/);
    expect(() => read('Knobs')).toThrow('ENOENT');
  });

  test('has a row for each field', () => {
    const story = componentStory(G.defineComponent('Door', { open: false, key: G.field.entity() }));
    expect(describeFields(story, { open: 'Open | shut.' }).split('\n').slice(2)).toEqual([
      '| `open` | Open \\| shut. | true or false | `false` |',
      expect.stringMatching(/^\| `key` \| +\| an entity.*\| none \|$/),
    ]);
  });
});
