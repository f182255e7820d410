import { runStory, storiesOf } from 'gloam/testing';
import * as stories from '../stories/slime.stories.ts';

test.each(storiesOf(stories))('the story %s builds and plays', async (_, story) => {
  await runStory(story);
});
