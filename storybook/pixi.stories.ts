import { Camera, Light, PixiContainer, Sprite, Transform } from 'gloam';
import { componentStory } from 'gloam/storybook';
import { Container, Graphics, Text } from 'pixi.js';
import { buildRoom, SMALL } from './set.ts';

export default { title: 'pixi.js' };

export const pixiContainer = {
  name: 'PixiContainer',
  ...componentStory(PixiContainer, {
    live: true,
    values: { resolution: 2 },
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const art = await buildRoom(game, '#779');
      const board = new Graphics().roundRect(-70, -26, 140, 52, 10).fill('#eed').stroke({ color: '#a64', width: 3 });
      const label = new Text({ text: 'pixi.js', anchor: 0.5, resolution: 4, style: { fontSize: 26, fill: '#423' } });
      world.spawn(
        part,
        PixiContainer({ container: new Container({ children: [board, label] }) }),
        Transform({ rotation: 0.1 }),
      );
      world.spawn(
        Transform({ x: -62, y: -22, z: 1 }),
        Sprite({ image: art.frame('torch_0') }),
        Light({ color: '#fb7' }),
      );
      world.spawn(Camera());
    },
  }),
};
