import {
  box,
  Camera,
  CameraBounds,
  CharacterController,
  circle,
  CollisionObject,
  createGame,
  createImage,
  hypot,
} from 'gloam';
import { defineComponent, defineSystem, Environment, field, Flipbook, follow, GuiNode, GuiText, Input } from 'gloam';
import { Light, Occluder, play, setLayer, spawnObjects, Sprite, Tilemap, Transform, TriggerEntered } from 'gloam';
import { Atlas, setSampling, toneMap, withProperties, type Game } from 'gloam';
import { burst } from '../effects.ts';

const SPEED = 90;
const COLORS = ['#ffc070', '#80d8ff'];
const KEYS = [
  ['KeyA', 'KeyD', 'KeyS', 'KeyW'],
  ['ArrowLeft', 'ArrowRight', 'ArrowDown', 'ArrowUp'],
];
/** Only the minimap shows this layer. */
const MARKS = 1;
const DOT = createImage(1, 1);

const Player = defineComponent('Player', { index: 0, coins: 0, art: field.asset(Atlas), score: field.entity() });

const walk = defineSystem({
  name: 'walk',
  phase: 'fixed',
  run(world) {
    const input = world.resource(Input);
    world.each([Player, CollisionObject, Sprite], ({ index, art }, body, sprite, player) => {
      const [x, y] = [input.axis(`x${index}`), input.axis(`y${index}`)];
      const pace = SPEED / Math.max(1, hypot(x, y));
      body.vx = x * pace;
      body.vy = y * pace;
      if (x !== 0) sprite.flipX = x < 0;
      if (art) play(world, player, art.animation(x || y ? 'run' : 'idle'));
    });
  },
});

const collect = defineSystem({
  name: 'collect',
  phase: 'fixed',
  after: 'physics',
  run(world) {
    for (const { trigger, other } of world.read(TriggerEntered)) {
      if (!world.alive(trigger.entity)) continue;
      const { coins, art, score } = world.get(other.entity, Player);
      world.despawn(trigger.entity);
      world.set(other.entity, Player, { coins: coins + 1 });
      if (score) world.set(score, GuiText, { text: `Coins ${coins + 1}` });
      if (art) burst(world, art.animation('sparkle'), trigger.position);
    }
  },
});

/** Two players race for coins, each in half of the screen. */
export async function createDungeon(assets = ''): Promise<Game> {
  const game = createGame({
    width: 480,
    height: 270,
    filtering: 'nearest',
    assets,
    systems: [walk, collect],
  });
  const { world } = game;
  setSampling(world, { minify: 'mipmap', smoothPixels: true });
  const { project, art } = await game.assets.loadAll({ project: 'dungeon/dungeon.ldtk', art: 'cave/things.json' });
  const { map } = project.level('Vault');

  world.spawn(Environment({ ambient: '#4a4c70' }));
  const tilemap = world.spawn(Tilemap({ map }), Occluder());
  setLayer(world, tilemap, 'Walls', { collision: [1] });
  spawnObjects(world, tilemap, {
    Player: withProperties({ number: 1 }, ({ number }) => [
      Player({ index: number - 1, art }),
      Sprite({ anchor: [0.5, 0.2], ySort: true }),
      CharacterController({ mode: 'top-down' }),
      CollisionObject({ shape: circle(5), group: 'player' }),
      Light({ color: COLORS[number - 1], radius: 110, height: 24, power: 1.4, shadowSoftness: 2 }),
    ]),
    Torch: () => [
      Flipbook({ animation: art.animation('torch') }),
      Light({ color: '#f94', radius: 90, height: 20, power: 1.6 }),
    ],
    Coin: () => [
      Flipbook({ animation: art.animation('coin') }),
      CollisionObject({ type: 'trigger', shape: circle(6), mask: ['player'] }),
    ],
    Crate: () => [
      Sprite({ image: art.frame('crate'), ySort: true }),
      CollisionObject({ type: 'dynamic', shape: box(15, 15), lockRotation: true, linearDamping: 10 }),
      Occluder(),
    ],
  });

  for (const row of world.query(Player)) {
    const { index } = world.get(row, Player);
    const [left, right, down, up] = ['Left', 'Right', 'Down', 'Up'].map((way, i) => [
      KEYS[index][i],
      `Gamepad${index + 1}LeftStick${way}`,
    ]);
    game.input.bind({
      [`x${index}`]: { negative: left, positive: right },
      [`y${index}`]: { negative: down, positive: up },
    });
    const viewport = { x: index * 0.503, y: 0, width: 0.497, height: 1 };
    const camera = world.spawn(
      Camera({ viewport, resize: 'fixed-height', zoom: 1.5, layers: [0], filters: [toneMap()] }),
      CameraBounds({ tilemap }),
    );
    follow(world, camera, row, { speed: 8 });
    const label = GuiText({ text: 'Coins 0', color: COLORS[index], outline: 1 });
    world.set(row, Player, {
      score: world.spawn(
        GuiNode({ camera, adjust: 'zoom', alignX: index, alignY: 0, margin: 6, safeArea: true }),
        label,
      ),
    });
    world.spawn(
      Transform({ parent: world.entity(row) }),
      Sprite({ width: 22, height: 22, tint: COLORS[index], lit: false, layer: MARKS, image: DOT }),
    );
  }

  const [viewWidth, viewHeight] = map.size;
  const viewport = { x: 0.39, y: 0.02, width: 0.22, height: 0.22 };
  world.spawn(
    Transform({ x: viewWidth / 2, y: -viewHeight / 2 }),
    Camera({ viewport, viewWidth, viewHeight, resize: 'letterbox', order: 1 }),
  );
  return game;
}
