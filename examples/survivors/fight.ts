import * as G from 'gloam';
import { stow } from './menus.ts';
import { artOf, Bolt, Foe, FOES, Hero, Loot, named, Ranks, RELICS, wears } from './rules.ts';

export const STANDING = G.Sprite({ anchor: [0.5, 0.12], ySort: true });
export const TRAIL = G.Trail({ width: 4, duration: 0.25, color: '#fd8', endColor: '#f200', blend: 'add', lit: false });
const GLOW = G.Light({ color: '#f83', radius: 44, height: 10, shadows: false });
const PUFF = G.Flipbook({ playback: 'once-forward', clock: 'tick', despawnWhenDone: true });
const DRAWN = G.CrowdAgent({ speed: 220, acceleration: 900, separates: false });
const BAR = [G.GuiFollow({ y: 30 }), G.GuiNode({ width: 26, height: 4, layer: -1 }), G.GuiProgress({ color: '#e44' })];
const FADE = { duration: 0.5, easing: 'cubic-out', clock: 'tick', despawnWhenDone: true } as const;

export function spawnFoe(world: G.World, kind: keyof typeof FOES, x: number, y: number): void {
  const { vigour, bite, ...body } = FOES[kind];
  const health = Math.round(vigour * (1 + G.pow(world.get(named(world, 'hero'), Hero).time / 135, 4)));
  body.speed *= world.random.range(0.8, 1.2);
  const agent = G.CrowdAgent({ target: named(world, 'hero'), tilemap: named(world, 'map'), ...body });
  const walk = G.Flipbook({ animation: artOf(world).animation(kind, { fps: 7 }), cursor: world.random.next() });
  const parent = world.spawn(G.Transform({ x, y }), STANDING, walk, agent, Foe({ health, bite }));
  const full = G.GuiProgress({ value: health, max: health });
  if (kind === 'brute') world.set(parent, Foe, { bar: world.spawn(G.Transform({ parent }), ...BAR, full) });
}

/** Hurts every foe around a point, and gives how many fell. */
function blast(world: G.World, foes: G.SpatialQuery, centre: G.Vec2, radius: number, power: number): number {
  const [art, victims] = [artOf(world), foes.within(centre, radius)];
  for (const foe of victims) {
    const [{ health, bar }, { x, y }] = [world.get(foe, Foe), world.get(foe, G.Transform)];
    const isCritical = world.random.next() < wears(world, 'skull') / 4;
    const damage = Math.round(power * world.random.range(0.85, 1.15) * (isCritical ? 3 : 1));
    const label = G.Label({ text: `${damage}`, color: isCritical ? '#fc3' : '#fff', outline: 1, layer: 2 });
    const number = foe === victims[0] || bar ? world.spawn(G.Transform({ x, y: y + 14 }), label) : undefined;
    if (number) G.tween(world, number, G.Transform, { y: y + 28 }, FADE);
    world.set(foe, Foe, { health: health - damage });
    if (bar) world.set(bar, G.GuiProgress, { value: Math.max(0, health - damage) });
    else world.set(foe, G.CrowdAgent, { vx: 8 * (x - centre[0]), vy: 8 * (y - centre[1]) });
    if (health > damage) continue;
    world.despawn(foe);
    world.spawn(G.Transform({ x, y: y + 5, z: 1 }), PUFF, G.Flipbook({ animation: art.animation('puff') }));
    const name = bar ? world.random.pick(Object.keys(RELICS)) : 'gem';
    const look = G.Sprite({ image: art.frame(name), lit: false, layer: bar ? 1 : 0 });
    if (bar || world.random.next() < 0.3) world.spawn(G.Transform({ x, y }), look, Loot({ name }), DRAWN);
  }
  return victims.filter((foe) => !world.alive(foe)).length;
}

/** Throws bolts at some of the nearest foes, but not at neighbours. */
function cast(world: G.World, foes: G.SpatialQuery, [x, y]: G.Vec2, bolts: number): void {
  for (const foe of foes.within([x, y], 150, { limit: 6 * bolts }).filter((_, i) => i % 6 === 0)) {
    const angle = G.atan2(world.get(foe, G.Transform).y - y, world.get(foe, G.Transform).x - x);
    const flight = Bolt({ vx: 220 * G.cos(angle), vy: 220 * G.sin(angle) });
    const bolt = world.spawn(
      G.Transform({ x, y, z: 1 }),
      G.Sprite({ image: artOf(world).frame('bolt') }),
      GLOW,
      flight,
    );
    world.spawn(G.Transform({ z: 1 }), TRAIL, G.Trail({ follows: bolt }));
  }
}

export const fight = G.defineSystem({
  name: 'fight',
  phase: 'fixed',
  run(world, dt) {
    const [input, foes, { random }] = [world.resource(G.Input), G.spatialQuery(world, [Foe]), world];
    world.each([Hero, Ranks, G.Transform, G.CrowdAgent], (hero, ranks, { x, y }, agent, entity) => {
      // The dead rise out of sight, until there are as many as the hour calls for.
      const time = (hero.time += dt);
      for (let i = Math.min(5, 70 + 0.11 * time * time - world.query(Foe).length); i > 0; i--) {
        const odds = [100, Math.max(0, time - 40), time / 12, 30 / (30 + time)];
        const kind = random.weighted(['ghoul', 'skeleton', 'bat', 'brute'] as const, odds);
        const [foeX, foeY] = [random.range(24, 1128), random.range(-680, -24)];
        if (Math.abs(foeX - x) > 260 || Math.abs(foeY - y) > 160) spawnFoe(world, kind, foeX, foeY);
      }

      [agent.headingX, agent.headingY] = [input.axis('x'), input.axis('y')];
      agent.goal = input.held('MouseLeft') ? input.pointerInWorld : undefined;
      agent.speed = 66 + 18 * wears(world, 'boot');
      G.setParams(world, entity, { moving: G.hypot(agent.vx, agent.vy) > 5 });
      if ((hero.wait -= dt) <= 0 && foes.nearest([x, y], { radius: 140 })) {
        hero.wait = 0.3 + 1 / (2 + ranks.hourglass);
        G.fireTrigger(world, entity, 'attack');
      }
      const [isCasting, radius] = [world.read(G.StateEvent).length > 0, 22 + 14 * wears(world, 'bell')];
      if (isCasting) cast(world, foes, [x, y], 2 + ranks.flames);
      if (isCasting && wears(world, 'bell')) {
        hero.kills += blast(world, foes, [x, y], radius, 12);
        const ring = G.Figure({ form: 'circle', stroke: '#fd8', radius: 6, layer: 1, lit: false });
        G.tween(world, world.spawn(G.Transform({ x, y }), ring), G.Figure, { radius, alpha: 0 }, FADE);
      }

      // A bolt bursts again and again on its way through a crowd.
      world.each([Bolt, G.Transform], (bolt, at, shot) => {
        const to: G.Vec2 = [(at.x += bolt.vx * dt), (at.y += bolt.vy * dt)];
        if (!G.hasLineOfSight(world, named(world, 'map'), to, to)) return world.despawn(shot);
        if ((bolt.wait -= dt) > 0 || !foes.nearest(to, { radius: 7 })) return;
        hero.kills += blast(world, foes, to, 13 + 3 * ranks.burst, 13 + 6 * ranks.sword);
        bolt.wait = 0.12;
        if (++bolt.hits > 1 + hero.level / 4) world.despawn(shot);
      });

      const biter = (hero.safe -= dt) <= 0 ? foes.nearest([x, y], { radius: 15 }) : undefined;
      if (biter) [hero.health, hero.safe] = [hero.health - world.get(biter, Foe).bite, 0.4];
      world.set(entity, G.SpriteFlash, { amount: Math.max(0, 2 * hero.safe) });
      hero.health = Math.min(100, hero.health + wears(world, 'ring') * dt);

      const reach = 48 + 60 * wears(world, 'feather');
      world.each([Loot, G.CrowdAgent, G.Transform], (loot, pull, at, item) => {
        if (G.hypot(at.x - x, at.y - y) < reach) [pull.target, pull.stopDistance] = [entity, 4];
        if (pull.arrived && !stow(world, loot.name)) hero.gems++;
        if (pull.arrived || (loot.time -= dt) <= 0) world.despawn(item);
      });
    });
    world.each([G.Sprite, G.CrowdAgent], (sprite, { vx }) => {
      if (Math.abs(vx) > 12) sprite.flipX = vx < 0;
    });
  },
});
