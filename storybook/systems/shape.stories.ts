import { Environment, Figure, Rope, Trail, Transform, type World } from 'gloam';
import { systemStory } from 'gloam/storybook';
import { buildRoom, loadArt } from '../set.ts';
import { directed, hero, pace, UNDIRECTED } from './cast.ts';

export default { title: 'Systems/Shapes' };

const night = (world: World): unknown => world.spawn(Environment({ clearColor: '#14243c' }));

/** Figures are drawn. */
export const DrawFigures = {
  ...systemStory('draw-figures', {
    ...UNDIRECTED,
    build({ world }) {
      night(world);
      world.spawn(Transform({ x: -50 }), Figure({ form: 'circle', radius: 36, gradient: ['#f6a03c', '#c8327a'] }));
      world.spawn(
        Transform({ x: 50 }),
        Figure({ width: 70, height: 70, cornerRadius: 12, stroke: '#7df', strokeWidth: 5 }),
      );
    },
  }),
};

/** A trail is laid behind the hero. */
export const Trails = {
  ...systemStory('trails', {
    ...directed((world) => pace(world, 80)),
    async build(game) {
      game.world.spawn(...hero(await buildRoom(game)), Trail({ width: 14, color: '#7df', duration: 0.8, lit: false }));
    },
  }),
};

/** Trails and ropes are drawn. */
export const DrawRibbons = {
  ...systemStory('draw-ribbons', {
    ...UNDIRECTED,
    async build(game) {
      night(game.world);
      const image = (await loadArt(game)).frame('crate');
      const points = [-100, -40, 40, 100].map((x, i) => [x, i % 2 ? 30 : -30] as const);
      game.world.spawn(Rope({ points, curved: true, width: 16, endWidth: 6, image, imageFit: 'repeat' }));
    },
  }),
};
