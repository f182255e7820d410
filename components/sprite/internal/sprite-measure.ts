import type { View } from '../../../src/camera/view.ts';
import { Quad } from '../../../src/draw/quad.ts';
import type { Columns } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Frame } from '../../../src/image/frame.ts';
import { createPose } from '../../../src/math/pose.ts';
import * as Style from '../../../src/sprite/fields/style.ts';
import { applyStyle } from '../../../src/sprite/style.ts';
import type { PoseTable } from '../../../src/transform/pose-table.ts';
import { DrawnPoses } from '../../transform/transform.ts';
import { Sprite, type spriteFields } from '../sprite.ts';

/** Finds the size and place of one sprite at a time. */
export class SpriteMeasure {
  /** The drawn pose of the sprite that was last read. */
  readonly pose = createPose();
  private readonly quad = new Quad();
  private readonly style = new Float64Array(Style.size);
  private readonly sprites: Columns<typeof spriteFields>;
  private readonly poses: PoseTable;

  constructor(world: World) {
    this.sprites = world.ownColumns(Sprite);
    this.poses = world.resource(DrawnPoses);
  }

  /** Fills in all of a style but its flags. */
  readStyle(row: Row, style: Float64Array): void {
    const { flipX, flipY, width, height, anchor } = this.sprites;
    const { scaleX, scaleY } = this.poses.read(row, this.pose);
    style[Style.scaleX] = flipX[row] ? -scaleX : scaleX;
    style[Style.scaleY] = flipY[row] ? -scaleY : scaleY;
    style[Style.width] = width[row];
    style[Style.height] = height[row];
    style[Style.anchorX] = anchor[row]?.[0] ?? Infinity;
    style[Style.anchorY] = anchor[row]?.[1] ?? Infinity;
  }

  /** A sprite's edges, and its pivot relative to a view, before any snapping. The same object is filled each time. */
  measure(row: Row, frame: Frame, view: Pick<View, 'x' | 'y'>): Quad {
    const { quad, pose, sprites, style } = this;
    this.readStyle(row, style);
    applyStyle(quad, style, frame);
    quad.x = pose.x - view.x * sprites.parallaxX[row];
    quad.y = pose.y - view.y * sprites.parallaxY[row];
    quad.z = pose.z;
    quad.rotation = pose.rotation;
    return quad;
  }
}
