import { Game, WEBGL, type Scene } from 'phaser';

void new Game({
  type: WEBGL,
  scene: {
    preload(this: Scene) {
      this.load.image('wall', 'cave/wall.png');
    },
    create(this: Scene) {
      this.add.image(100, 100, 'wall');
      this.game.events.once('postrender', () => (document.title = 'drawn'));
    },
  },
});
