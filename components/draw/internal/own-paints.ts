import type { QuadList } from '../../../src/draw/quad-list.ts';
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Paint } from '../../../src/material/paint.ts';
import { withOwnConstants } from '../../material/material-constants.ts';

/** Gives a paint an entity's own constants. The last is kept for the frame, so that its quads share a draw call. */
export class OwnPaints {
  private readonly world: World;
  private readonly quads: QuadList;
  private owner: Entity | Row | undefined = undefined;
  private version = -1;
  private shared: Paint | undefined = undefined;
  private own: Paint | undefined = undefined;

  constructor(world: World, quads: QuadList) {
    this.world = world;
    this.quads = quads;
  }

  find(owner: Entity | Row, shared: Paint): Paint {
    const { world, quads } = this;
    if (this.own && owner === this.owner && shared === this.shared && quads.version === this.version) return this.own;
    this.own = withOwnConstants(world, world.row(owner), shared);
    this.owner = owner;
    this.shared = shared;
    this.version = quads.version;
    return this.own;
  }
}
