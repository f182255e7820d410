import type { ChangeListener } from '../../../src/ecs/column-watch.ts';
import { rowOf, type Entity, type Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { ColorGroups } from '../../draw/inherited-color.ts';
import { MaterialConstants } from '../../material/material-constants.ts';
import { DrawnPoses, SmoothTilt, Transform } from '../../transform/transform.ts';
import { Sprite } from '../sprite.ts';

/** Gathers every change that bears on how a sprite looks, from whichever component, and tells some listeners. */
export class SpriteChanges {
  readonly listeners: ChangeListener[] = [];
  private readonly world: World;

  constructor(world: World) {
    const { listeners } = this;
    this.world = world;
    const touch = (row: Row): void => {
      for (let i = 0; i < listeners.length; i++) listeners[i].touch(row);
    };
    world.resource(DrawnPoses).onReshape = touch;
    world.registry.store(Sprite).watch.listener = {
      touch,
      touchField(name, rows, count) {
        for (let i = 0; i < listeners.length; i++) listeners[i].touchField(name, rows, count);
      },
    };
    const touchEntity = (entity: Entity): void => touch(rowOf(entity));
    for (const component of [MaterialConstants, SmoothTilt]) {
      world.onAdd(component, touchEntity);
      world.onSet(component, touchEntity);
      world.onRemove(component, touchEntity);
    }
  }

  /** Finds what a game has written to the columns of some sprites. */
  scan(rows: readonly Row[]): void {
    this.world.registry.store(Sprite).watch.scan(rows);
    this.world.registry.store(Transform).watch.scan(rows);
  }

  /** Tells of the sprites whose inherited colour has changed. */
  scanGroups(): void {
    const { world } = this;
    const regrouped = world.resource(ColorGroups).reader?.changed();
    if (!regrouped?.size) return;
    const rows = Int32Array.from(regrouped).filter((row) => world.has(row as Row, Sprite));
    regrouped.clear();
    for (const listener of this.listeners) listener.touchField('tint', rows, rows.length);
  }
}
