import { visibleArea } from '../../components/camera/camera-points.ts';
import { activeCameras } from '../../components/camera/camera.ts';
import { drawCircle, drawPolygon, drawRectangle } from '../../components/debug/debug-lines.ts';
import { GuiNode } from '../../components/gui/gui-nodes.ts';
import { Light } from '../../components/lighting/light.ts';
import { PhysicsDebug } from '../../components/physics/physics-debug.ts';
import { SpriteMeasure } from '../../components/sprite/internal/sprite-measure.ts';
import { Sprite } from '../../components/sprite/sprite.ts';
import { drawnPose, Transform } from '../../components/transform/transform.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { cornersOf } from '../../src/math/geometry.ts';
import { toWorldPoint } from '../../src/math/pose.ts';
import { ownEntity } from './own-entities.ts';

const HIGHLIGHT = '#ff0';

/** Outlines the selected entity, and whatever is switched on. */
export class DebugDrawing {
  readonly switches = { physics: false, cameras: false, lights: false };
  private readonly world: World;
  private readonly sprites: SpriteMeasure;

  constructor(world: World, selected: () => Entity | undefined, signal: AbortSignal) {
    this.world = world;
    this.sprites = new SpriteMeasure(world);
    const stop = world.watch({ systemEnded: ({ name }) => name === 'begin-drawing' && this.draw(selected()) });
    signal.addEventListener('abort', () => {
      stop();
      ownEntity(world, 'physics', false);
    });
  }

  private draw(selected: Entity | undefined): void {
    const { world, switches } = this;
    ownEntity(world, 'physics', switches.physics && (() => [PhysicsDebug()]));
    for (const camera of switches.cameras ? activeCameras(world) : []) {
      const area = visibleArea(world, { camera });
      if (area) drawRectangle(world, area, '#0ff');
    }
    for (const row of switches.lights ? world.query(Light).rows : []) {
      const { x, y } = drawnPose(world, row);
      drawCircle(world, [x, y], world.columns(Light).radius[row], '#fa4');
    }
    if (selected === undefined || !world.has(selected, Transform) || world.has(selected, GuiNode)) return;
    const pose = drawnPose(world, selected);
    if (!Number.isFinite(pose.x + pose.y + pose.rotation + pose.scaleX + pose.scaleY)) return;
    drawCircle(world, [pose.x, pose.y], 2, HIGHLIGHT);
    const image = world.has(selected, Sprite) && world.get(selected, Sprite).image;
    if (!image) return;
    const edges = this.sprites.measure(world.row(selected), image, { x: 0, y: 0 });
    drawPolygon(
      world,
      cornersOf(edges).map((corner) => toWorldPoint({ ...pose, scaleX: 1, scaleY: 1 }, corner)),
      HIGHLIGHT,
    );
  }
}
