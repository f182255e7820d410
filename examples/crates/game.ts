import {
  box,
  Camera,
  CollisionBegan,
  CollisionObject,
  cos,
  createGame,
  defineComponent,
  defineEvent,
  defineSystem,
} from 'gloam';
import {
  Environment,
  Flipbook,
  GameObject,
  GuiNode,
  GuiText,
  Input,
  Light,
  PhysicsDebug,
  shake,
  sidesOf,
  Sprite,
  Transform,
} from 'gloam';
import { setSampling, toneMap, vignette, withTextures, type Game, type Plugin } from 'gloam';
import { burst, Flash, flash } from '../effects.ts';

export const Counted = defineEvent<{ dropped: number; burst: number }>('Counted');

const Slider = defineComponent('Slider', { side: 1 }, { requires: [Transform] });

const slide = defineSystem({
  name: 'slide',
  phase: 'fixed',
  run(world) {
    const gap = 45 * (1 - cos(world.time.elapsed));
    world.each([Transform, Slider], (place, { side }) => {
      place.x = side * (48 + gap);
    });
  },
});

export async function createCrates(assets = '', plugins: Plugin[] = []): Promise<Game> {
  const counts = { dropped: 0, burst: 0 };
  const drop = defineSystem({
    name: 'drop',
    phase: 'update',
    run(world) {
      const input = world.resource(Input);
      if (input.pressed('KeyP')) world.set(debug, GameObject, { enabled: !world.enabled(debug) });
      if (!input.pressed('MouseLeft')) return;
      const [x, y] = input.pointerInWorld;
      world.spawn(
        Transform({ x, y }),
        Sprite({ image: art.frame('crate') }),
        CollisionObject({ type: 'dynamic', shape: box(16, 16) }),
      );
      counts.dropped++;
      world.emit(Counted, { ...counts });
    },
  });

  const game = createGame({
    width: 480,
    height: 270,
    filtering: 'nearest',
    gravity: [0, -900],
    assets,
    plugins,
    systems: [slide, drop, flash],
  });
  const { world } = game;
  setSampling(world, { smoothPixels: true });
  const { art, wall, normal } = await game.assets.loadAll({
    art: 'cave/things.json',
    wall: 'cave/wall.png',
    normal: 'cave/wall-normal.png',
  });

  const debug = world.spawn(PhysicsDebug(), GameObject({ enabled: false }));
  const camera = world.spawn(Camera({ filters: [toneMap(), vignette()] }));
  world.spawn(Environment({ ambient: '#585c88', clearColor: '#101a30' }));
  world.spawn(
    Transform({ z: -2 }),
    Sprite({ image: withTextures(wall, { normal }), fill: 'repeat', width: 2000, height: 2000 }),
  );
  for (const side of [-1, 1]) {
    const torch = Flipbook({ animation: art.animation('torch') });
    world.spawn(
      Transform({ x: side * 130, y: 40, z: -1 }),
      torch,
      Light({ color: '#ff9440', radius: 220, power: 2.2 }),
    );
    const planks = Sprite({ image: art.frame('plank'), fill: 'repeat', width: 96 });
    world.spawn(
      Transform({ x: side * 48, y: -30 }),
      Slider({ side }),
      planks,
      CollisionObject({ type: 'kinematic', shape: box(96, 8) }),
    );
  }

  const stones = Sprite({ image: art.frame('ground'), fill: 'repeat', width: 2000 });
  const floor = world.spawn(Transform({ y: -135 }), stones, CollisionObject({ shape: box(2000, 64) }));
  world.on(CollisionBegan, floor, (collision) => {
    const [, crate] = sidesOf(collision, floor);
    world.despawn(crate.entity);
    burst(
      world,
      art.animation('explosion'),
      crate.position,
      Light({ color: '#ffb060', radius: 150 }),
      Flash({ power: 4 }),
    );
    shake(world, camera, { distance: 3 });
    counts.burst++;
    world.emit(Counted, { ...counts });
  });
  const [dropped, burstOnes] = [0, 1].map((alignX) =>
    world.spawn(GuiNode({ alignX, alignY: 0, margin: 8, safeArea: true }), GuiText({ color: '#ffd45e', outline: 1 })),
  );
  const showCounts = (): void => {
    world.set(dropped, GuiText, { text: `Dropped ${counts.dropped}` });
    world.set(burstOnes, GuiText, { text: `Burst ${counts.burst}` });
  };
  showCounts();
  world.on(Counted, showCounts);
  return game;
}
