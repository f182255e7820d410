import { NetPlayer, Replicated } from '../../components/net/players.ts';
import { LiveMaps } from '../../components/tilemap/internal/live-maps.ts';
import { Transform, worldPose } from '../../components/transform/transform.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { StateView, type WireRecord } from '../../src/net/wire-state.ts';
import type { Capture } from './capture.ts';
import type { Protocol } from './protocol.ts';
import type { RoomSettings } from './room-options.ts';

/** An entity that is being sent stays until it is this much further than the range, so that it does not flicker. */
const LEEWAY = 1.1;

/** What one connection is being sent. */
export class Interest {
  readonly view = new StateView();
  readonly entities = new Set<Entity>();

  /** Works out afresh what a player may have, and puts just that in the view. */
  update(world: World, protocol: Protocol, capture: Capture, player: Entity, rules: RoomSettings): void {
    const { view, entities } = this;
    const show = (record: WireRecord, isShown: boolean): void => {
      if (isShown !== view.has(record)) view[isShown ? 'add' : 'remove'](record);
    };
    const sees = this.judge(world, capture, player, rules);
    const { mapKind } = protocol;
    const secrets = protocol.kinds.filter(({ isSecret }) => isSecret);
    for (const { record } of capture.resources.values()) show(record, true);
    for (const entity of entities) if (!capture.entities.has(entity)) entities.delete(entity);
    for (const { entity, components, texts, hasGrown } of capture.entities.values()) {
      const isSeen = sees(entity);
      const isNews = isSeen !== entities.has(entity) || (isSeen && hasGrown);
      if (!isNews && !isSeen) continue;
      // An owner can change at any time, so secrets are always looked at.
      for (const { index, isSecret } of isNews ? protocol.kinds : secrets) {
        const record = components[index]?.record;
        if (record) show(record, isSeen && (!isSecret || ownerOf(world, entity) === player));
      }
      if (mapKind && texts.size > 0 && (isNews || mapKind.isSecret)) {
        const map = components[mapKind.index]?.record;
        for (const { record } of texts.values()) show(record, map !== undefined && view.has(map));
      }
      if (isNews) entities[isSeen ? 'add' : 'delete'](entity);
    }
  }

  private judge(
    world: World,
    capture: Capture,
    player: Entity,
    { range, canSee }: RoomSettings,
  ): (entity: Entity) => boolean {
    const { secret, always } = world.ownColumns(Replicated);
    const { x, y } = world.ownColumns(Transform);
    const maps = world.resource(LiveMaps);
    const eye = world.has(player, Transform) ? worldPose(world, player) : undefined;
    const isNear = (entity: Entity): boolean => {
      const row = rowOf(entity);
      if (range === undefined || always[row] || maps.has(entity) || !world.has(entity, Transform)) return true;
      const reach = this.entities.has(entity) ? range * LEEWAY : range;
      return eye !== undefined && (x[row] - eye.x) ** 2 + (y[row] - eye.y) ** 2 <= reach ** 2;
    };
    // A child's place means nothing without its parent, so a tree is as near as its root.
    const sees = (entity: Entity): boolean => {
      if (entity === player) return true;
      if (!capture.entities.has(entity) || (secret[rowOf(entity)] && ownerOf(world, entity) !== player)) return false;
      const parent = parentOf(world, entity);
      return (parent === undefined ? isNear(entity) : sees(parent)) && (!canSee || canSee(world, player, entity));
    };
    return sees;
  }
}

export function parentOf(world: World, entity: Entity): Entity | undefined {
  const row = world.hierarchy.parentOf(rowOf(entity));
  return row === undefined ? undefined : world.entity(row);
}

function ownerOf(world: World, entity: Entity): Entity | undefined {
  const owner = world.has(entity, Replicated) ? world.ownColumns(Replicated).owner[rowOf(entity)] : undefined;
  if (owner !== undefined || world.has(entity, NetPlayer)) return owner ?? entity;
  const parent = parentOf(world, entity);
  return parent === undefined ? undefined : ownerOf(world, parent);
}
