import { View } from '../camera/view.ts';
import type { Entity } from '../ecs/entity.ts';
import type { LightBins } from '../lighting/light-bins.ts';
import { LightList } from '../lighting/light-list.ts';
import type { Paint } from '../material/paint.ts';
import type { Bounds } from '../math/geometry.ts';
import { createPose, type Pose } from '../math/pose.ts';
import type { ModelBatch, ModelList } from '../model/model-list.ts';
import type { Batch } from './batches.ts';
import type { Layers } from './layers.ts';
import { QuadList } from './quad-list.ts';

/** Quads that outlive the frame, such as a tile layer's, drawn as one block. */
export interface Mesh {
  readonly quads: QuadList;
  readonly batches: readonly Batch[];
  readonly pose: Pose;
  readonly layer: number;
  readonly paint: Paint;
}

/** One draw call of quads. */
export interface QuadCommand {
  readonly kind: 'quads';
  readonly quads: QuadList;
  readonly batch: Batch;
  readonly pose: Pose;
  readonly layer: number;
  readonly paint: Paint;
}

export type DrawCommand = QuadCommand | ModelBatch;

export const AT_VIEW_CENTRE: Pose = Object.freeze(createPose());

/** The call that draws a batch of quads which are already relative to the view. */
export function commandFor(quads: QuadList, batch: Batch): QuadCommand {
  return { kind: 'quads', quads, batch, pose: AT_VIEW_CENTRE, layer: batch.layer, paint: batch.paint };
}

/** Everything that the stage needs for one view. Quads, meshes, models and lights are placed relative to its centre. */
export class DrawList {
  readonly view = new View();
  /** The camera whose passes asked for it. */
  camera: Entity | undefined;
  /** The layers that it shows, if not all. */
  layers: Layers | undefined;
  /** Whether a pass draws only some of them. */
  isDrawnByLayer = false;
  /** False if it is drawn only for its depth, as the sun's is. */
  isSeen = true;
  /** World pixels per CSS pixel, at the point looked at. */
  pixelSize = 1;
  /** World pixels per pixel that is drawn. */
  texelSize = 1;
  /** Whether things are placed on whole multiples of `texelSize`. */
  snaps = false;
  readonly lights = new LightList();
  /** Made with its first light, so that a game with none bundles no code for them. */
  lightBins: LightBins | undefined = undefined;
  readonly quads = new QuadList();
  readonly meshes: Mesh[] = [];
  /** Made with its first model, for the same reason. */
  models: ModelList | undefined = undefined;
  /** The quads of sprite masks, and by each mask's id, the first of its own and the one after its last. */
  readonly maskQuads = new QuadList();
  readonly maskRanges = new Map<number, readonly [start: number, end: number]>();
  readonly masks = new Map<number, QuadCommand[]>();
  /** The quads, meshes and models, in drawing order. */
  readonly commands: DrawCommand[] = [];
  isFinished = false;

  /** The world point that everything in it is relative to. */
  get x(): number {
    return this.view.x;
  }

  get y(): number {
    return this.view.y;
  }

  /** The upright box around what is seen of the plane z = 0, in the world. */
  get bounds(): Bounds {
    const { x, y, view } = this;
    const { left = 0, bottom = 0, right = 0, top = 0 } = view.areaOn() ?? {};
    return { left: x + left, bottom: y + bottom, right: x + right, top: y + top };
  }

  clear(): void {
    this.isFinished = this.isDrawnByLayer = false;
    this.quads.clear();
    this.models?.clear();
    this.lights.clear();
    this.meshes.length = this.commands.length = 0;
    if (this.maskRanges.size === 0) return;
    this.maskQuads.clear();
    this.maskRanges.clear();
    this.masks.clear();
  }
}
