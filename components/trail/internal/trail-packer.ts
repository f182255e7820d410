import type { Row } from '../../../src/ecs/entity.ts';
import { TICK } from '../../../src/ecs/time.ts';
import type { World } from '../../../src/ecs/world.ts';
import { lerp } from '../../../src/math/geometry.ts';
import { Mark, MARK_SIZE } from '../../../src/trail/track.ts';
import type { PatchBrush } from '../../shape/internal/patch-brush.ts';
import { DrawnPoses } from '../../transform/transform.ts';
import { leaderOf, Trail, TrailTracks } from '../trail.ts';
import { addPoint, Ribbon } from './ribbon.ts';

const UNTURNED = { rotation: 0, rotationX: 0, rotationY: 0, scaleX: 1, scaleY: 1, scaleZ: 1 };
/** Marks that are nearer to each other than this many drawn pixels are drawn as one. */
const LEAST_STEP = 0.5;
const ribbon = /* @__PURE__ */ new Ribbon();

/**
 * Gives a function that turns a trail into patches, which lasts for one frame. It walks from the leader back through the
 * marks, and each unbroken run of them is one ribbon.
 */
export function trailPacker(world: World, brush: PatchBrush): (row: Row) => void {
  const trails = { ...world.ownColumns(Trail) };
  const tracks = world.resource(TrailTracks);
  const poses = world.resource(DrawnPoses);
  const { pose } = brush;
  const { line } = ribbon;
  return (row) => {
    const track = tracks.get(world.entity(row));
    if (!track || track.marks.length === 0 || !brush.wants(trails, row)) return;
    const { marks } = track;
    const newest = marks.length - MARK_SIZE;
    const leader = track.isLaying ? leaderOf(world, row, trails.follows[row]) : undefined;
    line.clear();
    if (leader === undefined) {
      pose.x = marks[newest + Mark.x];
      pose.y = marks[newest + Mark.y];
      pose.z = marks[newest + Mark.z];
    } else {
      poses.read(leader, pose);
      addPoint(line, 0, 0, 0, 0);
    }
    Object.assign(pose, UNTURNED);
    const now = track.ticks - poses.lag;
    const life = trails.duration[row] / TICK;
    const spacing = LEAST_STEP * brush.pixel;
    const lead = Math.sqrt((pose.x - marks[newest + Mark.x]) ** 2 + (pose.y - marks[newest + Mark.y]) ** 2);
    ribbon.endWidth = trails.endWidth[row];
    ribbon.endColor = trails.endColor[row] ?? trails.color[row];
    ribbon.endAlpha = trails.endColor[row]?.a ?? 0;
    ribbon.shift = -track.travelled - lead;

    // The last point that was passed, from the pose, and the share of its life that it has had.
    let [x, y, z, age, shift] = [0, 0, 0, 0, ribbon.shift];
    for (let at = newest; at >= 0 && age < 1; at -= MARK_SIZE) {
      const nextAge = (now - marks[at + Mark.tick]) / life;
      const share = nextAge > 1 ? (1 - age) / (nextAge - age) : 1;
      const stepX = (marks[at + Mark.x] - pose.x - x) * share;
      const stepY = (marks[at + Mark.y] - pose.y - y) * share;
      x += stepX;
      y += stepY;
      z = lerp(z, marks[at + Mark.z] - pose.z, share);
      age = Math.min(nextAge, 1);
      shift += Math.sqrt(stepX * stepX + stepY * stepY);
      if (line.count === 0) ribbon.shift = shift;
      addPoint(line, x, y, z, age, spacing);
      if (marks[at + Mark.isJoined] && at > 0 && age < 1) continue;
      ribbon.draw(brush, trails, row);
      line.clear();
    }
  };
}
