import { defaultPlugins } from 'gloam';
import { modelPlugin } from 'gloam/models';
import { runStory, storiesOf } from 'gloam/testing';
import { globSync } from 'tinyglobby';
import { packDrawing } from '../../app/testing/packed-drawing.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';

/** These import pixi.js, which needs a page. The browser test shows them. */
const NEED_A_PAGE = /\/(pixi|spine|filter)\.stories/;

const UNSEEN = {
  'tick-start': 'It only notes poses for interpolation.',
  'tick-end': 'It only notes poses for interpolation.',
  'frame-messages': 'It shows nothing that tick-messages does not.',
  sounds: 'It is heard.',
  'begin-drawing': 'Every picture needs it.',
  'finish-drawing': 'Every picture needs it.',
};

const assets = 'assets/files';
const storiesIn = (glob) =>
  globSync(glob)
    .filter((path) => !NEED_A_PAGE.test(path))
    .flatMap((path) => storiesOf(jest.requireActual(`../../${path}`)));

test.each(storiesIn('storybook/*.stories.ts'))('the story %s runs with no page, and draws', async (_, story) => {
  const { world } = await runStory(story, { assets, ticks: 5 });
  expect(world.resource(FrameDrawing).steps.filter(({ kind }) => kind !== 'clear')).not.toEqual([]);
});

describe('the stories of systems', () => {
  const stories = storiesIn('storybook/systems/*.stories.ts');

  test('are one for each system that can be seen', () => {
    const kebab = (name) => name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
    const shown = [...stories.map(([name]) => kebab(name)), 'draw-containers'];
    const systems = [...defaultPlugins, modelPlugin].flatMap((plugin) => plugin.systems.map(({ name }) => name));
    expect(shown.sort()).toEqual(systems.filter((name) => !UNSEEN[name]).sort());
  });

  test.each(stories)('%s draws something else with its system off', async (_, story) => {
    const drawn = async (running) => {
      const game = await runStory(story, { assets, args: { running }, ticks: 70 }).catch((error) => {
        if (running || error.code !== 'check-failed') throw error;
      });
      return game && JSON.stringify(packDrawing(game.world.resource(FrameDrawing)));
    };
    expect((await drawn(false)) === (await drawn(true))).toBe(false);
  });
});
