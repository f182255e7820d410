// Phaser is spared what it can be. Its enemies head straight for the hero with no path finding, and are reused where
// they fall. Shots ask Arcade's tree, and have no bodies.
import type Phaser from 'phaser';
import { canvasOf, DT, HEIGHT, WIDTH, type Setup } from '../contender.ts';
import { startPhaser } from '../phaser.ts';
import { addAnimated, addSheet } from '../sprites/phaser.ts';
import { enemies, gateOf, heroAt, judge, RADIUS, SCALE, SHOT, SPEED, STONE, TILE, WALLS } from './fight.ts';

type Body = Phaser.Physics.Arcade.Body;

const setUp =
  (shape: 'circle' | 'box'): Setup =>
  async () => {
    const { scene, canvas, step } = await startPhaser({}, { default: 'arcade', arcade: { fixedStep: false } });
    return () => {
      addSheet(scene);
      scene.textures.addCanvas('stone', canvasOf(TILE, TILE, STONE));
      const map = scene.make.tilemap({ data: WALLS, tileWidth: TILE, tileHeight: TILE });
      const walls = map.createLayer(0, map.addTilesetImage('stone') ?? '') as Phaser.Tilemaps.TilemapLayer;
      walls.setCollision(0);
      scene.cameras.main.setZoom(1 / SCALE).centerOn((SCALE * WIDTH) / 2, (SCALE * HEIGHT) / 2);
      const sprites = enemies().map((enemy) =>
        addAnimated(scene, { ...enemy, rotation: 0, vx: 0, vy: 0, spin: 0, scale: 1 }).setScale(SCALE),
      );
      const group = scene.physics.add.group(sprites);
      const bodies = sprites.map(({ body }) => body as Body);
      if (shape === 'circle') for (const body of bodies) body.setCircle(RADIUS / SCALE);
      scene.physics.add.collider(group, group);
      scene.physics.add.collider(group, walls);

      let shots: { image: Phaser.GameObjects.Image; vx: number; vy: number; ticksLeft: number }[] = [];
      let [tick, fallen] = [0, 0];
      return {
        canvas,
        frame() {
          const hero = heroAt(++tick);
          let [nearest, least] = [sprites[0], Infinity];
          for (let i = 0; i < sprites.length; i++) {
            const sprite = sprites[i];
            const [dx, dy] = [hero.x - sprite.x, hero.y - sprite.y];
            const distance = Math.sqrt(dx * dx + dy * dy) || 1;
            bodies[i].velocity.set((SPEED * dx) / distance, (SPEED * dy) / distance);
            sprite.flipX = dx < 0;
            sprite.depth = sprite.y;
            if (distance < least) [nearest, least] = [sprite, distance];
          }
          if (tick % SHOT.everyTicks === 0) {
            const [vx, vy] = [nearest.x - hero.x, nearest.y - hero.y].map((part) => (SHOT.speed * part) / least);
            shots.push({ image: scene.add.image(hero.x, hero.y, 'sheet', 0), vx, vy, ticksLeft: SHOT.ticks });
          }
          shots = shots.filter((shot) => {
            const { x, y } = shot.image.setPosition(shot.image.x + shot.vx * DT, shot.image.y + shot.vy * DT);
            shot.image.depth = y;
            const [victim] = scene.physics.overlapCirc(x, y, SHOT.radius) as Body[];
            const gate = victim && gateOf(fallen++);
            if (gate) victim.reset(gate.x, gate.y);
            if (!victim && --shot.ticksLeft > 0) return true;
            shot.image.destroy();
            return false;
          });
          step();
        },
        judge: () => ({ ...judge(sprites, heroAt(tick)), fallen }),
      };
    };
  };

export const phaser = setUp('circle');
export const phaserBoxes = setUp('box');
