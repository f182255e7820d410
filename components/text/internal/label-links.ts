import type { DrawList } from '../../../src/draw/draw-list.ts';
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { RawInput } from '../../../src/input/raw-input.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import type { Run } from '../../../src/text/text-layout.ts';
import { ViewDrawList } from '../../draw/draw-lists.ts';
import { DrawQuad } from '../../draw/draw-quad.ts';
import { inheritedColor } from '../../draw/inherited-color.ts';
import { Input } from '../../input/input.ts';
import { isCovered } from '../../scene/scene-ownership.ts';
import { pickOnScreen } from '../../sprite/internal/picker.ts';
import { drawnPose } from '../../transform/transform.ts';
import { cornerOf, Label, layOutLabel } from '../label.ts';
import { LinkClicked } from '../link-clicked.ts';
import { RichText } from '../rich-text.ts';
import { sourceOf, TextState, typedRuns } from './shown-text.ts';

interface Link {
  readonly entity: Entity;
  readonly link: string;
}

/** What the devices have done is not saved, so a load ends every press. */
export const LinkPointers = defineLocal('LinkPointers', (world) => {
  const inbox: { input: RawInput; isFree: boolean }[] = [];
  world.resource(Input).listeners.add((input) => {
    if (input.kind === 'pointer') inbox.push({ input, isFree: isFree(world, input.id, [input.x, input.y]) });
    else if (input.kind === 'cancel' || input.kind === 'blur') inbox.push({ input, isFree: false });
  });
  return {
    inbox,
    /** For each pointer that is down, the link that it went down on. */
    presses: new Map<number, Link | undefined>(),
    mouse: undefined as Vec2 | undefined,
    restores: world.registry.restores,
  };
});

/** The GUI comes first, and a locked mouse points at nothing. */
function isFree(world: World, id: number, point: Vec2): boolean {
  const input = world.resource(Input);
  return !(id === 0 && input.isPointerLocked) && !input.guiCovers?.(point);
}

/** Clicks the links that pointers have gone down and come up on, and finds the one under the mouse. */
export function followPointers(world: World): void {
  const state = world.resource(LinkPointers);
  const { inbox, presses } = state;
  if (state.restores !== world.registry.restores) for (const id of presses.keys()) presses.set(id, undefined);
  state.restores = world.registry.restores;
  for (const { input, isFree } of inbox.splice(0)) {
    if (input.kind !== 'pointer') {
      if (input.kind === 'cancel') presses.delete(input.id);
      else presses.clear();
      state.mouse = undefined;
      continue;
    }
    const { id, x, y, buttons } = input;
    state.mouse = id === 0 ? [x, y] : undefined;
    if (Boolean(buttons & 1) === presses.has(id)) continue;
    const [pressed, under] = [presses.get(id), isFree ? linkAt(world, [x, y]) : undefined];
    if (buttons & 1) presses.set(id, under);
    else presses.delete(id);
    if (!under || under.entity !== pressed?.entity || under.link !== pressed.link) continue;
    world.emit(LinkClicked, under);
    world.deliverEvents();
  }
  const { mouse } = state;
  const hovered = mouse && linkAt(world, mouse);
  world.resource(TextState).hovered = hovered && isFree(world, 0, mouse) ? hovered : undefined;
}

/** The link that is on top at a screen point. */
function linkAt(world: World, point: Vec2): Link | undefined {
  const rows = world
    .query(Label, RichText)
    .rows.filter((row) => sourceOf(world, row).text.includes('[link=') && !isCovered(world, world.entity(row)));
  if (rows.length === 0) return undefined;
  const hits = new Map<Row, Run>();
  const picked = pickOnScreen(world, point, {
    near: (list, probe) =>
      rows.filter((row) => {
        const runs = typedRuns(world, row, layOutLabel(world, row, world.get(row, Label)));
        const hit = runs.find(
          (run) =>
            run.link !== undefined && pack(world, row, run, list) && probe.placeOn(list.quads, list.quads.count - 1),
        );
        return hit && hits.set(row, hit);
      }),
    pack: (list, row) => pack(world, row, hits.get(row) as Run, list),
    mindsAlpha: () => false,
  });
  return picked && { entity: picked.entity, link: hits.get(world.row(picked.entity))?.link as string };
}

/** Adds the box of a run where its letters are drawn, and says whether the list shows it. */
function pack(world: World, row: Row, { x, y, width, height }: Run, list: DrawList): boolean {
  const label = world.get(row, Label);
  const { layer, ySort, depth, billboard, visible } = label;
  const [left, top] = cornerOf(label, layOutLabel(world, row, label));
  const place = { anchor: [0, 1] as Vec2, offsetX: left + x, offsetY: top - y, width, height };
  const quad = new DrawQuad({ ...place, layer, ySort, depth, billboard, snap: false });
  quad.alpha = visible ? label.alpha * inheritedColor(world, row).a : 0;
  drawnPose(world, row, quad.pose);
  const before = list.quads.count;
  new ViewDrawList(world, list).add(quad);
  return list.quads.count > before;
}
