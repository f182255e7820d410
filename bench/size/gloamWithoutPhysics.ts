import * as G from 'gloam';
import { Camera, createBareGame, Sprite } from 'gloam';
import { mount } from 'gloam/browser';

const game = createBareGame({
  plugins: [
    G.transformPlugin,
    G.inputPlugin,
    G.timerPlugin,
    G.tweenPlugin,
    G.tilemapPlugin,
    G.messagePlugin,
    G.spritePlugin,
    G.cameraPlugin,
    G.particlePlugin,
    G.soundPlugin,
    G.lightingPlugin,
    G.textPlugin,
    G.guiPlugin,
    G.scenePlugin,
    G.drawPlugin,
  ],
});
game.world.spawn(Camera(), Sprite({ image: await game.assets.load('cave/wall.png') }));
const view = await mount(game, document.body);
view.frame(0);
if (view.stats.quads === 1) document.title = 'drawn';
