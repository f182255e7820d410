import { FrameDrawing } from '../../components/draw/screen.ts';
import { MaterialConstants } from '../../components/material/material-constants.ts';
import { SpritePacker } from '../../components/sprite/internal/sprite-packer.ts';
import { spriteRowsFor } from '../../components/sprite/internal/static-sprites.ts';
import { Sprite } from '../../components/sprite/sprite.ts';
import { DrawnPoses, SmoothTilt, Transform } from '../../components/transform/transform.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** By the index of the list that each fills, which is the same list on every frame. Each hears of every change. */
const Packers = defineLocal('SpritePackers', (world) => {
  const packers: SpritePacker[] = [];
  const touch = (row: Row): void => {
    for (let i = 0; i < packers.length; i++) packers[i].entries.touch(row);
  };
  const touchField = (name: string, rows: Int32Array, count: number): void => {
    for (let i = 0; i < packers.length; i++) packers[i].entries.touchField(name, rows, count);
  };
  world.registry.store(Sprite).watch.listener = { touch, touchField };
  world.resource(DrawnPoses).onReshape = touch;
  const touchEntity = (entity: Entity): void => touch(rowOf(entity));
  for (const component of [MaterialConstants, SmoothTilt]) {
    world.onAdd(component, touchEntity);
    world.onSet(component, touchEntity);
    world.onRemove(component, touchEntity);
  }
  return packers;
});

/** Packs the sprites that touch each view into its draw list. */
export const drawSprites = defineSystem({
  name: 'draw-sprites',
  phase: 'draw',
  run(world) {
    const { lists } = world.resource(FrameDrawing);
    const packers = world.resource(Packers);
    let scanned: readonly Row[] | undefined;
    for (let i = 0; i < lists.length; i++) {
      const rows = spriteRowsFor(world, lists[i]);
      if (rows !== scanned) {
        world.registry.store(Sprite).watch.scan(rows);
        world.registry.store(Transform).watch.scan((scanned = rows));
      }
      (packers[i] ??= new SpritePacker(world, lists[i], true)).pack(rows);
    }
  },
});
