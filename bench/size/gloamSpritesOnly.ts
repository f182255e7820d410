import { Camera, createBareGame, drawPlugin, Sprite, spritePlugin, transformPlugin } from 'gloam';
import { mount } from 'gloam/browser';

const game = createBareGame({ plugins: [transformPlugin, spritePlugin, drawPlugin] });
game.world.spawn(Camera(), Sprite({ image: await game.assets.load('cave/wall.png') }));
const view = await mount(game, document.body);
view.frame(0);
if (view.stats.quads === 1) document.title = 'drawn';
