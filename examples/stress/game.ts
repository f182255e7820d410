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
    const { left, right, bottom, top } = area;
    world.each([Transform, Bouncer], (place, bouncer) => {
      const x = (place.x += bouncer.vx * dt);
      const y = (place.y += bouncer.vy * dt);
      place.rotation += bouncer.spin * dt;
      if (x < left || x > right) bouncer.vx = -Math.sign(x) * Math.abs(bouncer.vx);
      if (y < bottom || y > top) bouncer.vy = -Math.sign(y) * Math.abs(bouncer.vy);
    });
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
