import { mat2d } from 'gl-matrix';
import type { Color } from '../math/color.ts';
import { turnedReach, type Bounds } from '../math/geometry.ts';
import { createPose, type Pose } from '../math/pose.ts';
import type { Batch } from './batches.ts';
import type { Filter } from './filter.ts';
import { LightBins } from './light-bins.ts';
import { QuadList } from './quad-list.ts';

/** Quads that outlive the frame, such as a tile layer's, drawn as one block. */
export interface Mesh {
  readonly quads: QuadList;
  readonly batches: readonly Batch[];
  readonly pose: Pose;
  readonly layer: number;
}

/** One draw call. */
export interface DrawCommand {
  readonly quads: QuadList;
  readonly batch: Batch;
  readonly pose: Pose;
}

export const AT_VIEW_CENTRE: Pose = Object.freeze(createPose());

const BLACK: Color = { r: 0, g: 0, b: 0, a: 1 };
const WHITE: Color = { r: 1, g: 1, b: 1, a: 1 };

/**
 * Everything that the stage needs for one camera's picture. Quads, meshes and lights are placed relative to the
 * view's centre, so 32-bit floats stay exact however far the camera is from the origin.
 */
export class DrawList {
  /** The world point at the middle of the picture. */
  x = 0;
  y = 0;
  rotation = 0;
  /** The size of what is visible, in world pixels. */
  width = 1;
  height = 1;
  /** Game seconds, for filters. */
  time = 0;
  clearColor = BLACK;
  ambient = WHITE;
  filters: readonly Filter[] = [];
  lights = new Float32Array(0);
  lightCount = 0;
  readonly lightBins = new LightBins();
  readonly quads = new QuadList();
  readonly meshes: Mesh[] = [];
  /** The quads and meshes, in drawing order. */
  readonly commands: DrawCommand[] = [];

  clear(): void {
    this.quads.clear();
    this.meshes.length = this.commands.length = this.lightCount = 0;
    this.clearColor = BLACK;
    this.ambient = WHITE;
  }

  /** Half the width of the upright box around the view. */
  get reachX(): number {
    return turnedReach(this.width, this.height, this.rotation)[0];
  }

  get reachY(): number {
    return turnedReach(this.width, this.height, this.rotation)[1];
  }

  get bounds(): Bounds {
    const { x, y, reachX, reachY } = this;
    return { left: x - reachX, bottom: y - reachY, right: x + reachX, top: y + reachY };
  }

  /** From positions relative to the view's centre to clip space. */
  projection(out: mat2d): mat2d {
    return mat2d.rotate(out, mat2d.fromScaling(out, [2 / this.width, 2 / this.height]), -this.rotation);
  }
}
