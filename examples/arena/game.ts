// The game as a player's page runs it: the look, the sound and the controls.
import {
  Assets,
  atan2,
  Camera,
  CameraBounds,
  CollisionObject,
  createGame,
  createImage,
  defineComponent,
  defineSystem,
} from 'gloam';
import {
  Environment,
  field,
  Flipbook,
  follow,
  GuiNode,
  GuiText,
  hypot,
  Label,
  Light,
  play,
  playSound,
  setSampling,
} from 'gloam';
import {
  Sprite,
  Tilemap,
  toneMap,
  Transform,
  type Entity,
  type Game,
  type System,
  type Values,
  type World,
} from 'gloam';
import { ConnectionChanged, Controlled } from 'gloam/net';
import { burst, Flash, flash } from '../effects.ts';
import { arena, Burst, Fighter, FULL_HEALTH, Scores, Shot, Torch } from './rules.ts';

const DOT = createImage(1, 1);
const BAR_WIDTH = 16;
const BEAM_TIME = 0.25;

/** What this client has added to a fighter. */
const Look = defineComponent('Look', { figure: field.entity(), bar: field.entity(), tag: field.entity() });
const Beam = defineComponent('Beam', { left: BEAM_TIME });
const Board = defineComponent('Board');

const artOf = (world: World) => world.resource(Assets).get('cave/things.json');

function dress(world: World, parent: Entity): void {
  const { name, color } = world.get(parent, Fighter);
  const figure = world.spawn(
    Transform({ parent }),
    Sprite({ anchor: [0.5, 0.3], ySort: true }),
    Light({ color, radius: 100, height: 22, power: 1.3, shadowSoftness: 2 }),
  );
  const bar = world.spawn(Transform({ parent, y: 16, z: 5 }), Sprite({ image: DOT, height: 2, lit: false }));
  const tag = world.spawn(Transform({ parent, y: 24, z: 5 }), Label({ text: name, color, outline: 1 }));
  world.add(parent, Look({ figure, bar, tag }));
}

const showFighters = defineSystem({
  name: 'show-fighters',
  phase: 'update',
  run(world) {
    world.each([Look, Fighter, CollisionObject], ({ figure, bar, tag }, { health }, { vx, vy }) => {
      if (!figure || !bar || !tag) return;
      const visible = health > 0;
      play(world, figure, artOf(world).animation(vx || vy ? 'run' : 'idle'));
      world.set(figure, Sprite, { visible, flipX: vx === 0 ? undefined : vx < 0 });
      world.set(figure, Light, { power: visible ? 1.3 : 0 });
      world.set(bar, Sprite, { visible, width: (BAR_WIDTH * health) / FULL_HEALTH });
      world.set(tag, Label, { visible });
    });
  },
});

function showShot(world: World, { by, start, end }: Values<typeof Shot.schema>): void {
  const color = by !== undefined && world.has(by, Fighter) ? world.get(by, Fighter).color : '#fff';
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  world.spawn(
    Beam(),
    Transform({ x: start[0], y: start[1], z: 4, rotation: atan2(dy, dx) }),
    Sprite({ image: DOT, anchor: [0, 0.5], width: hypot(dx, dy), height: 2, tint: color, blend: 'add', lit: false }),
  );
  burst(world, artOf(world).animation('sparkle'), end, Flash(), Light({ color, radius: 50, height: 14 }));
  playSound(world, world.resource(Assets).get('cave/jump.wav'), { at: start, gain: 0.4, pitch: 1.6, far: 300 });
}

const fadeBeams = defineSystem({
  name: 'fade-beams',
  phase: 'update',
  run(world, dt) {
    world.each([Beam, Sprite], (beam, sprite, entity) => {
      beam.left -= dt;
      if (beam.left > 0) sprite.alpha = beam.left / BEAM_TIME;
      else world.despawn(entity);
    });
  },
});

const showScores = defineSystem({
  name: 'show-scores',
  phase: 'update',
  run(world) {
    const text = world
      .resource(Scores)
      .leaders.map(({ name, wins }) => `${wins}  ${name}`)
      .join('\n');
    world.each([Board, GuiText], (_, board) => void (board.text !== text && (board.text = text)));
  },
});

/** A game that is ready to join an arena. `assets` is where the files are, for this side. */
export async function createArenaClient(assets: string, more: System[] = []): Promise<Game> {
  const systems = [showFighters, fadeBeams, flash, showScores, ...more];
  const game = createGame({ width: 480, height: 270, filtering: 'nearest', assets, plugins: [arena], systems });
  const { world } = game;
  const { art, thud } = await game.assets.loadAll({
    art: 'cave/things.json',
    zap: 'cave/jump.wav',
    thud: 'cave/land.wav',
  });
  game.input.bind({
    x: { negative: ['KeyA', 'ArrowLeft'], positive: ['KeyD', 'ArrowRight'] },
    y: { negative: ['KeyS', 'ArrowDown'], positive: ['KeyW', 'ArrowUp'] },
    fire: ['MouseLeft', 'Space'],
  });
  setSampling(world, { smoothPixels: true });
  world.spawn(Environment({ ambient: '#44476c' }));
  const camera = world.spawn(Camera({ filters: [toneMap()] }));
  world.spawn(Board(), GuiNode({ alignX: 0, alignY: 0, margin: 6, safeArea: true }), GuiText({ outline: 1 }));
  const notice = world.spawn(GuiNode({ alignY: 0.3 }), GuiText({ outline: 1 }));

  world.onAdd(Fighter, (fighter) => dress(world, fighter));
  world.onAdd(Controlled, (player) => follow(world, camera, player, { speed: 8 }));
  world.onAdd(Tilemap, (tilemap) => world.add(camera, CameraBounds({ tilemap })));
  world.onAdd(Torch, (torch) => {
    world.add(torch, Flipbook({ animation: art.animation('torch') }));
    world.add(torch, Light({ color: '#f94', radius: 90, height: 20, power: 1.6 }));
  });
  world.on(Shot, (shot) => showShot(world, shot));
  world.on(Burst, ({ at }) => {
    burst(world, art.animation('explosion'), at, Flash({ power: 3 }), Light({ color: '#fa5', radius: 90, height: 20 }));
    playSound(world, thud, { at, far: 400 });
  });
  world.on(ConnectionChanged, ({ status, reason }) =>
    world.set(notice, GuiText, { text: status === 'reconnecting' ? 'Reconnecting...' : reason }),
  );
  return game;
}
