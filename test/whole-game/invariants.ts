// What must hold after every step of the property test.
import * as G from 'gloam';
import { LiveMaps } from '../../components/tilemap/internal/live-maps.ts';
import { Swarms } from '../../components/particle/particles.ts';
import { Physics } from '../../components/physics/internal/physics-link.ts';
import { Paths } from '../../storybook/trail-plugin.ts';
import { MAP_SIDE } from './setting.ts';

const all = (world, ...terms) => world.query(...terms, G.includeDisabled).rows.map((row) => world.entity(row));
const CELLS = Array.from({ length: MAP_SIDE ** 2 }, (_, i) => [i % MAP_SIDE, Math.floor(i / MAP_SIDE)]);
const isSolid = (world, map, cell) => G.getTile(world, map, 'ground', ...cell)?.properties.solid === true;

/** The cells where what is drawn and what collides disagree, though a tick has run since the map changed. */
function wrongCells({ world, changedAt }) {
  return all(world, G.Tilemap).flatMap((map) => {
    if (!changedAt.has(map)) changedAt.set(map, world.time.tick);
    if (changedAt.get(map) >= world.time.tick || !world.enabled(map)) return [];
    const collides = (cell) =>
      G.overlapPoint(world, G.cellToWorld(world, map, ...cell)).some(
        (hit) => world.has(hit, G.Static) && world.get(hit, G.Transform).parent === map,
      );
    return CELLS.filter((cell) => isSolid(world, map, cell) !== collides(cell));
  });
}

const ASSET_FIELDS = [
  [G.Sprite, ({ image }) => [image]],
  [G.GuiImage, ({ image }) => [image]],
  [G.Flipbook, ({ animation }) => animation.frames],
  [G.SoundSource, ({ sound }) => [sound]],
  [G.Tilemap, ({ map }) => [map, ...map.sources]],
  [G.Particles, ({ effect }) => effect.emitters.map(({ image }) => image)],
];

function unloadedAssets({ game: { assets }, world }) {
  return ASSET_FIELDS.flatMap(([component, assetsOf]) =>
    all(world, component)
      .flatMap((entity) => assetsOf(world.get(entity, component)))
      .filter((asset) => asset && (!assets.addressOf(asset) || asset.surface?.color.unloaded))
      .map(({ name }) => `${component.name}: ${name}`),
  );
}

/** The entities that the engine keeps something for. */
function remembered(world) {
  return {
    parents: all(world, G.Transform).flatMap((entity) => world.get(entity, G.Transform).parent ?? []),
    links: Object.values(world.hierarchy.links()).flat(),
    bodies: [...(world.resources.get(Physics)?.bodies.keys() ?? [])],
    maps: [...world.resource(LiveMaps).keys()],
    swarms: [...world.resource(Swarms).keys()],
    trails: [...world.resource(Paths).keys()],
    listeners: [...world.events.byEntity.keys()],
  };
}

function deadEntities({ world }) {
  return Object.entries(remembered(world)).flatMap(([where, list]) =>
    list.every((one) => world.alive(one)) ? [] : where,
  );
}

/** The entities whose place a tracker has failed to tell of. */
function untoldMoves(player) {
  const { world } = player;
  const { changes, told } = (player.moves ??= { changes: G.trackChanges(world, G.Transform, ['x']), told: new Map() });
  const placeOf = (target) => world.get(target, G.Transform).x;
  for (const row of changes.read()) told.set(world.entity(row), placeOf(row));
  return all(world, G.Transform).filter((entity) => told.get(entity) !== placeOf(entity));
}

export function checkInvariants(player) {
  expect({
    untoldMoves: untoldMoves(player),
    problems: player.problems,
    wrongCells: wrongCells(player),
    unloadedAssets: unloadedAssets(player),
    deadEntities: deadEntities(player),
  }).toEqual({ untoldMoves: [], problems: [], wrongCells: [], unloadedAssets: [], deadEntities: [] });
}

/** All that two games must agree on to count as the same. */
export function stateOf({ game, world }) {
  return {
    hashes: G.hashState(world, { exact: true }),
    clock: [world.time.tick, world.time.paused],
    scene: G.currentScene(world)?.name,
    owners: all(world).map((entity) => G.sceneOf(world, entity)?.name),
    tiles: all(world, G.Tilemap).map((map) => CELLS.map((cell) => isSolid(world, map, cell))),
    particles: all(world, G.Particles).map((entity) => G.countParticles(world, entity)),
    files: game.assets.paths().sort(),
  };
}

/** What is left once every scene has been left and every entity despawned. */
export function leftovers({ game, world }) {
  return {
    entities: all(world).length,
    files: [...game.assets.loader.entries.keys()],
    remembered: Object.values(remembered(world)).flat(),
  };
}
