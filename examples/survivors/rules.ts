// All that changes is in components, so a save needs no code of its own.
import * as G from 'gloam';

/** The seconds that the hero must last. */
export const NIGHT = 180;
export const FOES = {
  ghoul: { vigour: 10, bite: 3, speed: 24, radius: 4 },
  skeleton: { vigour: 30, bite: 4, speed: 32, radius: 4 },
  bat: { vigour: 6, bite: 2, speed: 52, radius: 5, group: 'air', tilemap: undefined },
  brute: { vigour: 300, bite: 12, speed: 30, radius: 9, mass: 12 },
};
export const GIFTS = { flames: 'More bolts', hourglass: 'Faster fire', burst: 'Wider blasts', sword: 'Hotter fire' };
export const RELICS = {
  bell: 'Hurts all around you',
  ring: 'Slowly heals you',
  boot: 'Makes you faster',
  skull: 'Makes some hits three times as hard',
  feather: 'Draws gems from afar',
};

export const Hero = G.defineComponent('Hero', { health: 100, gems: 0, level: 1, kills: 0, time: 0, wait: 0, safe: 0 });
export const Ranks = G.defineComponent('Ranks', { flames: 0, hourglass: 0, burst: 0, sword: 0 });
export const Foe = G.defineComponent('Foe', { health: 1, bite: 1, bar: G.field.entity() });
export const Bolt = G.defineComponent('Bolt', { vx: 0, vy: 0, hits: 0, wait: 0 });
export const Loot = G.defineComponent('Loot', { name: 'gem', time: 30 });
/** A slot of the inventory whose relic takes effect. */
export const Worn = G.defineComponent('Worn');

export const heroChart = G.createStateChart({
  params: { moving: false },
  states: {
    idle: { play: 'idle' },
    run: { play: 'run' },
    attack: { play: 'attack', rate: 1.6, events: [{ time: 0.06, name: 'cast' }] },
  },
  transitions: [
    { to: 'attack', on: 'attack' },
    { from: 'attack', to: 'idle', done: true },
    { from: 'idle', to: 'run', when: { moving: true } },
    { from: 'run', to: 'idle', when: { moving: false } },
  ],
});

export const artOf = (world: G.World): G.Atlas => world.resource(G.Assets).get('survivors/things.json');
export const name = (name: string): G.Part => G.GameObject({ name });
export const named = (world: G.World, name: string): G.Entity => G.findByName(world, name) as G.Entity;
export const gemsFor = (level: number): number => 2 + level + Math.floor((level * level) / 2);

export function wears(world: G.World, relic: keyof typeof RELICS): number {
  const worn = world.query(Worn).rows.flatMap((slot) => G.childrenOf(world, slot));
  return worn.filter((node) => world.get(node, G.GameObject).name === relic).length;
}
