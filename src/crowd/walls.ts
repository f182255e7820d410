// Keeps agents out of a map's walls. No step is longer than the room around the agent's centre, so that never enters a
// wall or crosses a fence, however fast it goes or hard it is pushed.
import type { NavGrid } from '../path/nav-grid.ts';
import type { Agents } from './agents.ts';
import type { Space } from './space.ts';

const MOST_STEPS = 256;
/** A corner takes two pushes, and a narrow one more. */
const MOST_PUSHES = 4;
/** The share of its room that a step may use. */
const STRIDE = 0.9;
const ROUNDING = 1e-6;

/** Shortens the move, and the velocity, of each that would meet a wall. */
export function keepOutOfWalls(agents: Agents, members: readonly number[], nav: NavGrid, space: Space): void {
  const { moveX, moveY, radius, room } = agents;
  for (let at = 0; at < members.length; at++) {
    const i = members[at];
    if (Math.sqrt(moveX[i] ** 2 + moveY[i] ** 2) + radius[i] > room[i] * space.scale) slide(agents, i, nav, space);
  }
}

function slide(agents: Agents, i: number, nav: NavGrid, space: Space): void {
  const { obstacles } = nav;
  const radius = agents.radius[i] / space.scale;
  const startX = space.toLocalX(agents.x[i], agents.y[i]);
  const startY = space.toLocalY(agents.x[i], agents.y[i]);
  const dx = space.toLocalDx(agents.moveX[i], agents.moveY[i]);
  const dy = space.toLocalDy(agents.moveX[i], agents.moveY[i]);
  let vx = space.toLocalDx(agents.vx[i], agents.vy[i]);
  let vy = space.toLocalDy(agents.vx[i], agents.vy[i]);
  let x = startX;
  let y = startY;
  let room = agents.room[i];
  // It was spawned in a wall, or one was built on it.
  if (room === 0) {
    const cell = nav.nearestOpenCell(x, y);
    if (cell >= 0) [x, y] = nav.spotOf(cell) ?? [x, y];
    vx = vy = 0;
  }

  const length = Math.sqrt(dx * dx + dy * dy);
  for (let step = 0, left = 1; room > 0 && left > 0 && step < MOST_STEPS; step++) {
    const share = Math.min(left, (STRIDE * room) / length);
    left -= share;
    let nextX = x + share * dx;
    let nextY = y + share * dy;
    let nextRoom = obstacles.roomAt(nextX, nextY, radius);
    for (let push = 0; push < MOST_PUSHES && nextRoom > 0 && nextRoom < radius - ROUNDING; push++) {
      const normalX = (nextX - obstacles.nearest[0]) / nextRoom;
      const normalY = (nextY - obstacles.nearest[1]) / nextRoom;
      const depth = radius - nextRoom;
      const inward = Math.min(0, vx * normalX + vy * normalY);
      vx -= inward * normalX;
      vy -= inward * normalY;
      nextX += depth * normalX;
      nextY += depth * normalY;
      nextRoom = obstacles.roomAt(nextX, nextY, radius);
    }
    const isWedged = nextRoom < Math.min(room, radius) - ROUNDING;
    const hasLeapt = (nextX - x) ** 2 + (nextY - y) ** 2 >= (room + nextRoom) ** 2;
    if (isWedged || (hasLeapt && !obstacles.isClear(x, y, nextX, nextY, 0))) {
      vx = vy = 0;
      break;
    }
    x = nextX;
    y = nextY;
    room = nextRoom;
  }
  agents.moveX[i] = space.toWorldDx(x - startX, y - startY);
  agents.moveY[i] = space.toWorldDy(x - startX, y - startY);
  agents.vx[i] = space.toWorldDx(vx, vy);
  agents.vy[i] = space.toWorldDy(vx, vy);
}
