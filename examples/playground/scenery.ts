import { defineComponent, defineSystem, Random, Sprite, Transform, type Atlas, type Frame, type World } from 'gloam';
import { GORGE, heightAt } from './ground.ts';
import { CRANE } from './toys.ts';

const Flow = defineComponent('Flow', { speed: 0 }, { requires: [Sprite] });

export const flow = defineSystem({
  name: 'flow',
  phase: 'update',
  run: (world, dt) => world.each([Sprite, Flow], (sprite, { speed }) => void (sprite.scrollX += speed * dt)),
});

/** All that is only there to be seen. */
export function spawnScenery(
  world: World,
  art: Atlas,
  pictures: Record<'sky' | 'peaks' | 'woods' | 'water', Frame>,
): void {
  const far = (parallax: number) => Sprite({ parallaxX: parallax, parallaxY: parallax });
  const { sky, peaks, woods, water } = pictures;
  world.spawn(
    Transform({ y: 60, z: -20 }),
    Sprite({ image: sky, width: 4000, height: 260, filtering: 'linear' }),
    far(0),
  );
  world.spawn(Transform({ x: -150, y: 70, z: -19 }), Sprite({ image: art.frame('sun') }), far(0.01));
  const random = new Random(3);
  for (let x = -420; x < 800; x += 150) {
    const place = Transform({ x: x + random.range(0, 60), y: random.range(85, 150), z: -18 });
    world.spawn(place, Sprite({ image: art.frame('cloud'), flipX: x % 4 === 0, alpha: 0.9 }), far(0.06));
  }
  for (const [image, y, parallax] of [[peaks, -55, 0.12] as const, [woods, -80, 0.35] as const])
    world.spawn(Transform({ y, z: parallax - 17 }), Sprite({ image, fill: 'repeat', width: 6144 }), far(parallax));

  const stand = (name: string, x: number, z: number): void =>
    void world.spawn(Transform({ x, y: heightAt(x) - 2, z }), Sprite({ image: art.frame(name), anchor: [0.5, 0] }));
  for (const x of [-330, -150, -118, 180, 365, 400, 640, 1075, 1190, 1330, 2060, 2110, 2330]) stand('tree', x, -4);
  for (const x of [60, GORGE.left - 50]) stand('arrow', x, -3);
  stand('warning', CRANE.button - 30, -3);

  const [x, width] = [(GORGE.left + GORGE.right) / 2, GORGE.right - GORGE.left];
  const river = Sprite({ image: water, fill: 'repeat', width, anchor: [0.5, 1] });
  world.spawn(Transform({ x, y: GORGE.water, z: 1.8 }), river, Flow({ speed: 14 }));

  const girder = (length: number) => Sprite({ image: art.frame('girder'), fill: 'repeat', width: length });
  const top = CRANE.y + 10;
  for (const leg of [CRANE.left, CRANE.right])
    world.spawn(Transform({ x: leg, y: top / 2 - 4, z: -3, rotation: Math.PI / 2 }), girder(top + 2));
  world.spawn(Transform({ x: (CRANE.left + CRANE.right) / 2, y: top, z: -2 }), girder(CRANE.right - CRANE.left + 48));
  world.spawn(Transform({ x: CRANE.x, y: CRANE.y + 7, z: 1 }), Sprite({ image: art.frame('winch') }));
}
