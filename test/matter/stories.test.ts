import { PhysicsDebug } from 'gloam';
import { matterEngineOf } from 'gloam/matter';
import { readDrawList, runStory, storiesOf } from 'gloam/testing';
import * as matterStories from '../../storybook/matter.stories.ts';
import * as physicsStories from '../../storybook/physics.stories.ts';

const switching = [physicsStories, matterStories]
  .flatMap((file) => storiesOf(file))
  .filter(([, story]) => story.onMatter);

test.each(switching)('the story %s also runs on matter-js', async (_, story) => {
  const { world } = await runStory(story.onMatter, { assets: 'assets/files', ticks: 20 });
  expect(matterEngineOf(world).timing.timestamp).toBeGreaterThan(300);
});

test("debug drawing shows a scene's own constraints, unless shapes are off", async () => {
  const game = await runStory(matterStories.SpawnMatter.onMatter, { assets: 'assets/files', ticks: 1 });
  const { world } = game;
  // Sprites are white too, but their number stays the same.
  const whiteLines = () => readDrawList(world).quads.filter(({ tint }) => tint === '#ffffff');
  const before = whiteLines().length;
  world.set(world.query(PhysicsDebug).first, PhysicsDebug, { shapes: false });
  game.tick();
  expect(before - whiteLines().length).toBe(1);
});
