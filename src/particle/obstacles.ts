import { facesUp, type BodyPart } from '../physics/body.ts';
import { placePiece, Point, type Convex } from '../physics/convex.ts';
import { Impact, sweep } from '../physics/distance.ts';
import { isNear, type SpatialGrid } from '../physics/spatial-grid.ts';
import type { Emitter } from './effect.ts';
import * as Particle from './fields/particle.ts';

/** How far from a surface a particle is put, so that its next move starts outside. */
const SKIN = 0.01;
/** A particle in a corner gives up the rest of its move after so many bounces in one step. */
const MAX_BOUNCES = 4;

/** Where along a move a particle met a surface. */
export interface Hit {
  fraction: number;
  normalX: number;
  normalY: number;
}

/** The shapes that one entity's particles can hit. It only reads them, so particles never alter the simulation. */
export class Obstacles {
  private readonly grid: SpatialGrid;
  private readonly admits: (part: BodyPart) => boolean;
  /** Each particle in turn. */
  private readonly disc: Convex;
  private readonly centre = new Point();
  private readonly area = { left: 0.5, bottom: 0.5, right: 0.5, top: 0.5 };
  private readonly nearby: BodyPart[] = [];
  private readonly impact = new Impact();
  private readonly hit: Hit = { fraction: 0.5, normalX: 0.5, normalY: 0.5 };

  constructor(grid: SpatialGrid, admits: (part: BodyPart) => boolean, radius: number) {
    this.grid = grid;
    this.admits = admits;
    this.disc = placePiece({ points: [[0, 0]], radius }, [0, 0]);
  }

  /**
   * Corrects a particle that has come in a straight line from a point. If it dies of a hit, it is left there, and that
   * hit is given.
   *
   * A bounce takes the speed s toward the surface to -restitution × s. As in Coulomb's law, the speed along the surface
   * loses friction × (1 + restitution) × s, so a particle slides as far at any frame rate.
   */
  deflect(data: Float64Array, at: number, fromX: number, fromY: number, emitter: Emitter): Hit | undefined {
    const { hit } = this;
    let [x, y] = [fromX, fromY];
    let moveX = data[at + Particle.x] - x;
    let moveY = data[at + Particle.y] - y;
    for (let bounces = 0; bounces < MAX_BOUNCES; bounces++) {
      if (!this.cast(x, y, moveX, moveY)) {
        if (bounces === 0) return undefined;
        data[at + Particle.x] = x + moveX;
        data[at + Particle.y] = y + moveY;
        return undefined;
      }
      const { fraction, normalX, normalY } = hit;
      // It is held back along its way too, or in a corner one surface's skin could put it through the other.
      const reached = Math.max(0, fraction - SKIN / -(moveX * normalX + moveY * normalY));
      data[at + Particle.x] = x += moveX * reached;
      data[at + Particle.y] = y += moveY * reached;
      if (emitter.onHit === 'die') return hit;
      [moveX, moveY] = bounced(moveX * (1 - reached), moveY * (1 - reached), hit, emitter);
      [data[at + Particle.vx], data[at + Particle.vy]] = bounced(
        data[at + Particle.vx],
        data[at + Particle.vy],
        hit,
        emitter,
      );
    }
    return undefined;
  }

  /** Finds the first surface on a move. A particle that starts inside something meets nothing until it is out. */
  private cast(x: number, y: number, moveX: number, moveY: number): boolean {
    const { area, nearby, impact, hit, disc, centre } = this;
    area.left = Math.min(x, x + moveX);
    area.right = Math.max(x, x + moveX);
    area.bottom = Math.min(y, y + moveY);
    area.top = Math.max(y, y + moveY);
    const count = this.grid.search(area, disc.radius, nearby);
    if (count === 0) return false;
    [centre.x, centre.y] = [x, y];
    disc.place(centre, 0);
    let first: BodyPart | undefined;
    for (let i = 0; i < count; i++) {
      const part = nearby[i];
      if (!isNear(part, area, disc.radius) || !this.admits(part) || !sweep(impact, disc, part, moveX, moveY)) continue;
      if (part.parent.oneWay && (impact.startedInside || !facesUp(part.parent, impact.normalX, impact.normalY)))
        continue;
      if (impact.startedInside) return false;
      // The grid gives its parts in no fixed order.
      if (first && (impact.fraction - hit.fraction || part.id - first.id) > 0) continue;
      first = part;
      hit.fraction = impact.fraction;
      hit.normalX = impact.normalX;
      hit.normalY = impact.normalY;
    }
    return first !== undefined;
  }
}

function bounced(
  x: number,
  y: number,
  { normalX, normalY }: Hit,
  { restitution, friction }: Emitter,
): [number, number] {
  const toward = -(x * normalX + y * normalY);
  if (toward <= 0) return [x, y];
  const along = x * normalY - y * normalX;
  const kept = Math.sign(along) * Math.max(0, Math.abs(along) - friction * (1 + restitution) * toward);
  const away = restitution * toward;
  return [away * normalX + kept * normalY, away * normalY - kept * normalX];
}
