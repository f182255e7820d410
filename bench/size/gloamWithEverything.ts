import * as gloam from 'gloam';
import { mount } from 'gloam/browser';

Object.assign(window, { gloam });
const game = gloam.createGame();
game.world.spawn(gloam.Camera(), gloam.Sprite({ image: await game.assets.load('cave/wall.png') }));
const view = await mount(game, document.body);
view.frame(0);
if (view.stats.quads === 1) document.title = 'drawn';
