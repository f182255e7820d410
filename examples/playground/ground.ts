import { CollisionObject, cos, defineSystem, drawLists, DrawMesh, polyline } from 'gloam';
import type { Frame, System, Vec2, World } from 'gloam';

/** The ends of the bridge, and the height of the river under it. */
export const GORGE = { left: 760, right: 1000, top: 40, water: -25 };
export const [WEST, EAST] = [-420, 2420];
export const DEPTH = -240;

/** The ground runs smoothly from each of these points to the next. */
const CRESTS: Vec2[] = [
  [WEST, 130],
  [-290, 130],
  [-170, 0],
  [130, 0],
  [260, 34],
  [370, 8],
  [510, 56],
  [630, 22],
  [720, GORGE.top],
  [GORGE.left, GORGE.top],
  [GORGE.left + 40, -90],
  [GORGE.right - 40, -90],
  [GORGE.right, GORGE.top],
  [1060, GORGE.top],
  [1180, 66],
  [1340, 0],
  [2170, 0],
  [2290, 130],
  [EAST, 130],
];

export function heightAt(x: number): number {
  const next = Math.max(
    1,
    CRESTS.findIndex(([crest]) => crest >= x),
  );
  const [[fromX, fromY], [toX, toY]] = [CRESTS[next - 1], CRESTS[next]];
  return fromY + ((toY - fromY) * (1 - cos((Math.PI * (x - fromX)) / (toX - fromX)))) / 2;
}

const STEP = 5;
const SURFACE = Array.from({ length: (EAST - WEST) / STEP + 1 }, (_, i): Vec2 => {
  const x = WEST + i * STEP;
  return [x, heightAt(x)];
});

export function spawnGround(world: World): void {
  const shape = polyline([[WEST, 2000], ...SURFACE, [EAST, 2000]]);
  world.spawn(CollisionObject({ shape, friction: 0.9, group: 'ground' }));
}

/** The ground is drawn in pieces of this many steps, so that those out of view cost nothing. */
const PIECE = 32;

/** Strips of triangles under some points of the surface. `edges` gives the top and bottom there, each as y and v. */
function strips(image: Frame, line: Vec2[], z: number, edges: (y: number) => Vec2[]): DrawMesh[] {
  return Array.from({ length: Math.ceil((line.length - 1) / PIECE) }, (_, piece) => {
    const points = line.slice(piece * PIECE, (piece + 1) * PIECE + 1);
    const mesh = new DrawMesh({
      image,
      positions: points.flatMap(([x, y]) => edges(y).flatMap(([height]) => [x, height, 0])),
      uvs: points.flatMap(([x, y]) => edges(y).flatMap(([, v]) => [x / image.width, v])),
      indices: points.slice(1).flatMap((_, i) => [0, 1, 2, 2, 1, 3].map((corner) => 2 * i + corner)),
    });
    mesh.pose.z = z;
    return mesh;
  });
}

/** The earth, and the turf on each side of the gorge. */
export function groundMeshes({ dirt, turf }: { dirt: Frame; turf: Frame }): DrawMesh[] {
  return [
    ...strips(dirt, SURFACE, 2, (y) => [y, DEPTH].map((height) => [height, -height / dirt.height])),
    ...[SURFACE.filter(([x]) => x <= GORGE.left + STEP), SURFACE.filter(([x]) => x >= GORGE.right - STEP)].flatMap(
      (bank) =>
        strips(turf, bank, 3, (y) => [
          [y + 3, 0.01],
          [y + 3 - turf.height, 0.99],
        ]),
    ),
  ];
}

/** It asks for `meshes` only when it draws, so that their pictures can load after the game is made. */
export function drawGround(meshes: () => readonly DrawMesh[]): System {
  return defineSystem({
    name: 'draw-ground',
    phase: 'draw',
    run(world) {
      for (const list of drawLists(world)) for (const mesh of meshes()) list.add(mesh);
    },
  });
}
