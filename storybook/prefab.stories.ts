import { definePrefab, field, Label, Light, spawnTree, Transform } from 'gloam';
import { prefabStory } from 'gloam/storybook';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'Prefabs' };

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
