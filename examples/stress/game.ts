import { Camera, createGame, defineComponent, defineSystem, GuiBox, GuiNode, GuiText, Input } from 'gloam';
import { Sprite, Transform, visibleArea, type Game } from 'gloam';

const PER_FRAME = 200;
const MOST = 200_000;

const Bouncer = defineComponent('Bouncer', { vx: 0, vy: 0, spin: 0 });

const bounce = defineSystem({
  name: 'bounce',
  phase: 'fixed',
  run(world, dt) {
    const area = visibleArea(world);
    if (!area) return;
    const { x, y, rotation } = world.columns(Transform);
    const { vx, vy, spin } = world.columns(Bouncer);
    const { rows } = world.query(Bouncer);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      x[row] += vx[row] * dt;
      y[row] += vy[row] * dt;
      rotation[row] += spin[row] * dt;
      if (x[row] < area.left || x[row] > area.right) vx[row] = -Math.sign(x[row]) * Math.abs(vx[row]);
      if (y[row] < area.bottom || y[row] > area.top) vy[row] = -Math.sign(y[row]) * Math.abs(vy[row]);
    }
  },
});

/** As many sprites as the device will take. */
export async function createStress(assets = ''): Promise<Game> {
  let secondsPerFrame = 1 / 60;
  const control = defineSystem({
    name: 'control',
    phase: 'update',
    run(world) {
      const input = world.resource(Input);
      if (input.held('MouseLeft') && world.query(Bouncer).length < MOST) add(PER_FRAME, ...input.pointerInWorld);
      if (input.pressed('KeyR')) for (const row of world.query(Bouncer)) world.despawn(row);
      secondsPerFrame += (world.time.realDelta - secondsPerFrame) / 20;
      const text = `${world.query(Bouncer).length} sprites\n${Math.round(1 / secondsPerFrame)} frames a second`;
      world.set(counter, GuiText, { text });
    },
  });
  const game = createGame({ width: 960, height: 540, filtering: 'nearest', assets, systems: [bounce, control] });
  const { world } = game;
  const art = await game.assets.load('cave/things.json');
  const looks = ['coin_0', 'blue-crystal', 'pink-crystal', 'mushrooms', 'crate'].map((name) =>
    Sprite({ image: art.frame(name) }),
  );
  const add = (count: number, x: number, y: number): void => {
    const { random } = world;
    for (let i = 0; i < count; i++) {
      const motion = Bouncer({ vx: random.range(-200, 200), vy: random.range(-200, 200), spin: random.range(-4, 4) });
      world.spawn(Transform({ x, y }), random.pick(looks), motion);
    }
  };
  world.spawn(Camera());
  const counter = world.spawn(
    GuiNode({ alignX: 0, alignY: 0, margin: 12, safeArea: true }),
    GuiBox(),
    GuiText({ size: 20 }),
  );
  add(1000, 0, 0);
  return game;
}
