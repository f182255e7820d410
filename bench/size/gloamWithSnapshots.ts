import { Camera, createGame, hashState, saveSnapshot, Sprite } from 'gloam';
import { mount } from 'gloam/browser';

const game = createGame();
game.world.spawn(Camera(), Sprite({ image: await game.assets.load('cave/wall.png') }));
Object.assign(window, { hashState, saveSnapshot });
const view = await mount(game, document.body);
view.frame(0);
if (view.stats.quads === 1) document.title = 'drawn';
