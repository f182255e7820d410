import { Camera, createAnimation, createGame, createImage, createMap, createTileSource, CrowdAgent } from 'gloam';
import { defineComponent, defineSystem, Flipbook, spatialQuery, Sprite, Tilemap, Transform } from 'gloam';
import { mount } from 'gloam/browser';
import { DT, HEIGHT, WIDTH, type Setup } from '../contender.ts';
import { FPS, FRAMES, PITCH, regionOf, SHEET } from '../sprites/cast.ts';
import { enemies, gateOf, heroAt, judge, RADIUS, SCALE, SHOT, SPEED, STONE, TILE, WALLS, type Place } from './fight.ts';

const Enemy = defineComponent('Enemy');
const Shot = defineComponent('Shot', { vx: 0, vy: 0, ticksLeft: SHOT.ticks });

export const gloam: Setup = async () => {
  const sheet = createImage(PITCH * FRAMES, PITCH, SHEET);
  const frames = Array.from({ length: FRAMES }, (_, i) => sheet.crop(regionOf(i)));
  const animation = createAnimation(frames, { fps: FPS });
  let fallen = 0;

  const fight = defineSystem({
    name: 'fight',
    phase: 'fixed',
    run(world, dt) {
      const { x, y } = heroAt(world.time.tick);
      world.set(hero, Transform, { x, y: -y });
      const foes = spatialQuery(world, [Enemy]);
      const nearest = world.time.tick % SHOT.everyTicks === 0 ? foes.nearest([x, -y]) : undefined;
      if (nearest) {
        const to = world.get(nearest, Transform);
        const angle = Math.atan2(to.y + y, to.x - x);
        const flight = Shot({ vx: SHOT.speed * Math.cos(angle), vy: SHOT.speed * Math.sin(angle) });
        world.spawn(Transform({ x, y: -y }), Sprite({ image: frames[0], ySort: true }), flight);
      }
      world.each([Transform, Shot], (place, shot, entity) => {
        place.x += shot.vx * dt;
        place.y += shot.vy * dt;
        const victim = foes.nearest([place.x, place.y], { radius: RADIUS + SHOT.radius });
        if (victim || --shot.ticksLeft === 0) world.despawn(entity);
        if (!victim) return;
        world.despawn(victim);
        spawnEnemy(gateOf(fallen++), 0);
      });
      world.each([Sprite, CrowdAgent], (sprite, { vx }) => {
        sprite.flipX = vx < 0;
      });
    },
  });

  const game = createGame({ width: WIDTH, height: HEIGHT, systems: [fight] });
  const { world } = game;
  const { canvas, frame } = await mount(game, document.body, { run: false });
  const tiles = { 0: { properties: { solid: true } } };
  const source = createTileSource(createImage(TILE, TILE, STONE), { tileWidth: TILE, tileHeight: TILE, tiles });
  const tilemap = world.spawn(Tilemap({ map: createMap({ source, layers: { walls: WALLS } }), collide: false }));
  const hero = world.spawn(Transform());
  const spawnEnemy = ({ x, y }: Place, phase: number): void =>
    void world.spawn(
      Enemy(),
      Transform({ x, y: -y, scaleX: SCALE, scaleY: SCALE }),
      Sprite({ ySort: true }),
      Flipbook({ animation, cursor: phase / FRAMES }),
      CrowdAgent({ target: hero, tilemap, radius: RADIUS, speed: SPEED }),
    );

  return () => {
    world.spawn(Camera({ zoom: 1 / SCALE }), Transform({ x: (SCALE * WIDTH) / 2, y: (-SCALE * HEIGHT) / 2 }));
    for (const enemy of enemies()) spawnEnemy(enemy, enemy.phase);
    return {
      canvas,
      frame: () => frame(DT),
      judge() {
        const places = world.query(Enemy).rows.map((row) => world.get(row, Transform));
        return { ...judge(places, world.get(hero, Transform)), fallen };
      },
    };
  };
};
