import type { View } from '../../../src/camera/view.ts';
import { Quad } from '../../../src/draw/quad.ts';
import type { Columns } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Frame } from '../../../src/image/frame.ts';
import { createPose } from '../../../src/math/pose.ts';
import type { PoseTable } from '../../../src/transform/pose-table.ts';
import { DrawnPoses } from '../../transform/transform.ts';
import { Sprite, type spriteFields } from '../sprite.ts';

/** Finds where one sprite is drawn. */
export class SpriteMeasure {
  /** What `measure` last found. */
  readonly quad = new Quad();
  readonly pose = createPose();
  protected readonly sprites: Columns<typeof spriteFields>;
  private readonly poses: PoseTable;

  constructor(world: World) {
    this.sprites = world.ownColumns(Sprite);
    this.poses = world.resource(DrawnPoses);
  }

  /** Works out a sprite's pivot, relative to a view, and its edges. `snapUnit` is 0 if nothing snaps. */
  measure(row: Row, frame: Frame, view: Pick<View, 'x' | 'y'>, snapUnit = 0): Quad {
    const { quad, sprites } = this;
    const pose = this.poses.read(row, this.pose);
    const x = pose.x + view.x * (1 - sprites.parallaxX[row]);
    const y = pose.y + view.y * (1 - sprites.parallaxY[row]);
    quad.x = (snapUnit > 0 ? Math.round(x / snapUnit) * snapUnit : x) - view.x;
    quad.y = (snapUnit > 0 ? Math.round(y / snapUnit) * snapUnit : y) - view.y;
    quad.z = pose.z;
    quad.rotation = pose.rotation;
    const spanX = pose.scaleX * (sprites.width[row] || frame.width) * (sprites.flipX[row] ? -1 : 1);
    const spanY = pose.scaleY * (sprites.height[row] || frame.height) * (sprites.flipY[row] ? -1 : 1);
    quad.left = -spanX * (sprites.anchor[row]?.[0] ?? frame.pivotX);
    quad.bottom = -spanY * (sprites.anchor[row]?.[1] ?? frame.pivotY);
    quad.right = quad.left + spanX;
    quad.top = quad.bottom + spanY;
    return quad;
  }
}
