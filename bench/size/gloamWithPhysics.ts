import { Camera, CollisionObject, createGame, Sprite } from 'gloam';
import { mount } from 'gloam/browser';

const game = createGame();
game.world.spawn(Camera(), CollisionObject(), Sprite({ image: await game.assets.load('cave/wall.png') }));
const view = await mount(game, document.body);
view.frame(0);
if (view.stats.quads === 1) document.title = 'drawn';
