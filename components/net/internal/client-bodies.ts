// What a client does to its physics, so that it moves only the local player and what the client itself has made.
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { CharacterController } from '../../physics/character-controller.ts';
import { CollisionObject } from '../../physics/collision-object.ts';
import { Physics } from '../../physics/internal/physics-link.ts';
import { restoreCharacter, saveCharacter, type SavedCharacter } from '../../physics/internal/saved-character.ts';
import { Transform } from '../../transform/transform.ts';

const nothing = (): void => undefined;
const hasBodies = (world: World): boolean => world.query(CollisionObject).length > 0;

/** Keeps physics from moving the bodies that the server moves. The function that it gives brings back their velocities. */
export function holdBodies(world: World, isRemote: (entity: Entity) => boolean): () => void {
  if (!hasBodies(world)) return nothing;
  const { vx, vy, spin } = world.columns(CollisionObject);
  const held: [entity: Entity, row: Row, vx: number, vy: number, spin: number][] = [];
  for (const body of world.resource(Physics).flush().movable) {
    const { entity, row } = body;
    if (!isRemote(entity)) continue;
    // It still blocks others as a character does.
    body.character = undefined;
    if (body.isCharacter || (vx[row] === 0 && vy[row] === 0 && spin[row] === 0)) continue;
    held.push([entity, row, vx[row], vy[row], spin[row]]);
    vx[row] = vy[row] = spin[row] = 0;
  }
  return () => {
    for (const [entity, row, ...velocity] of held) if (world.alive(entity)) [vx[row], vy[row], spin[row]] = velocity;
  };
}

/** Gives a function that puts back the bodies that pass a test, since a replay steps them along with the player. */
export function rememberBodies(world: World, passes: (entity: Entity) => boolean): () => void {
  if (!hasBodies(world)) return nothing;
  const bodies = [...world.resource(Physics).flush().movable].filter(({ entity }) => passes(entity));
  const before = bodies.map(({ entity }) => ({
    entity,
    ...world.get(entity, Transform),
    ...world.get(entity, CollisionObject),
  }));
  return () => {
    for (const { entity, x, y, rotation, vx, vy, spin } of before) {
      if (!world.has(entity, CollisionObject)) continue;
      world.set(entity, Transform, { x, y, rotation });
      world.set(entity, CollisionObject, { vx, vy, spin });
    }
  };
}

/** What a character remembers between ticks outside its components, such as the slope of its ground. */
export function footingOf(world: World, entity: Entity): SavedCharacter | undefined {
  const body = world.has(entity, CharacterController) ? world.resource(Physics).bodies.get(entity) : undefined;
  return body?.character && saveCharacter(body.character, body, (other) => other?.entity);
}

/** The server does not send a footing. The predicted one serves, as far as it agrees with the components. */
export function restoreFooting(world: World, entity: Entity, footing: SavedCharacter | undefined): void {
  if (!footing || !world.has(entity, CharacterController)) return;
  const { bodies } = world.resource(Physics).flush();
  const body = bodies.get(entity);
  if (!body?.character) return;
  const { grounded, ground = footing.ground } = world.get(entity, CharacterController);
  const presses = footing.presses?.filter(({ by }) => bodies.has(by));
  const saved = { ...footing, presses, ground: grounded ? ground : undefined };
  restoreCharacter(body.character, body, saved, (other) => bodies.get(other as Entity));
}

/** The built-in systems that move an entity's body. */
export function systemsThatMove(world: World, entity: Entity): string[] {
  if (world.has(entity, CharacterController)) return ['physics-sync', 'character-controllers'];
  return world.has(entity, CollisionObject) ? ['physics-sync', 'physics'] : [];
}
