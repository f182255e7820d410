import * as G from 'gloam';
import { Flipbook, GameObject, Light, Sprite, Transform, type Entity, type Game, type GameOptions } from 'gloam';
import { Container, Graphics } from 'pixi.js';
import { crate, loadArt } from './set.ts';

const Ring = G.defineMessage('Ring');

const named = (world: G.World, name: string): Entity => G.findByName(world, name) as Entity;

const direct = G.defineSystem({
  name: 'direct',
  phase: 'fixed',
  run(world) {
    const { tick } = world.time;
    const [hero, camera] = [named(world, 'hero'), named(world, 'camera')];
    const way = tick % 300 < 150 ? 1 : -1;
    world.set(hero, Transform, { scaleX: way });
    world.set(hero, G.CollisionObject, { vx: way * 50 });
    if (world.resource(G.Input).pressed('Space', 'MouseLeft')) world.set(hero, G.CollisionObject, { vy: 260 });
    if (tick % 120 === 60) G.broadcast(world, Ring);
    if (tick % 240 === 120) G.shake(world, camera, { distance: 3 });
    world.columns(Transform).x[world.row(named(world, 'lift'))] = 200 + Math.sin(tick / 40) * 20;
    const { x, y } = G.worldPose(world, hero);
    G.requestRayCast(world, [x, y], [x + way * 70, y + 30], { ignore: hero });
    for (const { position } of world.read(G.RayHit)) G.drawCircle(world, position, 3);
    G.drawText(world, 'hero', [x - 8, y + 26]);
  },
});

const glow = G.defineSystem({
  name: 'glow',
  phase: 'update',
  run(world) {
    if (world.resource(G.Input).pressed('Space', 'MouseLeft')) G.broadcast(world, Ring);
  },
});

export const WORKSHOP: GameOptions = {
  width: 320,
  height: 180,
  filtering: 'nearest',
  gravity: [0, -900],
  systems: [direct, glow],
};

/** A scene in which every default system has something to do. A click or Space makes the hero jump and the torch flare. */
export async function buildWorkshop(game: Game): Promise<void> {
  const { world } = game;
  const art = await loadArt(game);
  const { map, sound } = await game.assets.loadAll({ map: 'cave/level.tmx', sound: 'cave/coin.wav' });
  world.spawn(G.Environment({ ambient: '#667' }));
  const tilemap = world.spawn(G.Tilemap({ map }), G.Occluder());
  const hero = world.spawn(
    GameObject({ name: 'hero' }),
    Transform({ x: 70, y: -130, z: 1 }),
    G.CharacterController(),
    G.CollisionObject({ shape: G.box(10, 20) }),
    Flipbook({ animation: art.animation('run') }),
    G.Occluder(),
  );
  world.spawn(Transform({ parent: hero, y: 16 }), Flipbook({ animation: art.animation('coin') }));
  const effect = G.createEffect({
    emitters: [{ rate: 20, speed: [8, 24], direction: [1, 2.1], colorOverLife: ['#fe9', '#f400'], lit: false }],
  });
  const torch = world.spawn(
    Transform({ x: 136, y: -100, z: 1 }),
    Flipbook({ animation: art.animation('torch') }),
    Light({ color: '#f94', radius: 140, power: 2 }),
    G.Particles({ effect }),
  );
  G.onMessage(world, torch, Ring, () => {
    world.set(torch, Light, { power: 5 });
    G.tween(world, torch, Light, { power: 2 }, { duration: 0.8 });
    const flash = world.spawn(Transform({ x: 136, y: -78, z: 2 }), G.Label({ text: 'ding' }));
    world.on(G.SoundDone, G.playSound(world, sound), () => world.despawn(flash));
  });

  world.spawn(
    ...crate(art, 250, -70),
    G.Joint({ type: 'rope', anchorB: [215, -50] }),
    G.PhysicsDebug({ contacts: false }),
  );
  world.spawn(GameObject({ name: 'lift' }), ...crate(art, 200, -100), G.CollisionObject({ type: 'kinematic' }));
  const gem = world.spawn(Transform({ x: 70, y: -80, z: 1 }), Sprite({ image: art.frame('blue-crystal') }));
  G.tween(world, gem, Transform, { y: -100 }, { clock: 'tick', duration: 1, runs: 0, pingPong: true });
  const board = new Graphics().roundRect(-22, -8, 44, 16, 4).fill('#543');
  world.spawn(
    Transform({ x: 105, y: -60, z: 1 }),
    G.PixiContainer({ container: new Container({ children: [board] }) }),
  );
  world.spawn(Transform({ x: 105, y: -60, z: 2 }), G.Label({ text: 'Exit' }));

  const camera = world.spawn(
    GameObject({ name: 'camera' }),
    Transform({ x: 160, y: -100 }),
    G.Camera({ snap: true }),
    G.CameraDebug(),
    G.CameraBounds({ tilemap }),
  );
  const close = world.spawn(Transform({ x: 136, y: -100 }), G.Camera({ active: false, zoom: 2 }));
  G.follow(world, camera, hero, { deadZoneWidth: 20, offsetX: 40 });

  const menu = G.spawnTree(world, [G.GuiNode({ flow: 'row', gap: 4, alignX: 1, alignY: 1, margin: 4 })]);
  const add = (...parts: G.Part[]): Entity => world.spawn(Transform({ parent: menu }), ...parts);
  const [size, seconds] = [add(G.GuiText()), add(G.GuiText({ text: '0 s' }))];
  world.on(G.ViewChanged, ({ window }) => world.set(size, G.GuiText, { text: `${window.width} x ${window.height}` }));
  G.startTimer(world, 1, {
    repeat: true,
    onFire: () => world.set(seconds, G.GuiText, { text: `${Math.round(world.time.elapsed)} s` }),
  });
  world.on(G.GuiClicked, add(G.GuiButton(), G.GuiText({ text: 'Zoom' })), () => {
    const [from, to] = world.get(camera, G.Camera).active ? [camera, close] : [close, camera];
    G.switchCamera(world, from, to, { duration: 0.6 });
  });
  const nothing = G.defineScene({ name: 'nothing', owns: 'its-own', enter: () => undefined });
  world.on(
    G.GuiClicked,
    add(G.GuiButton(), G.GuiText({ text: 'Fade' })),
    () => void G.switchScene(world, nothing, { fade: 1 }),
  );
}
