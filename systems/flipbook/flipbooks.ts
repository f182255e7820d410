import { Flipbook, FlipbookDone, FlipbookEvent } from '../../components/flipbook/flipbook.ts';
import { Sprite } from '../../components/sprite/sprite.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { CURSOR_ROUNDING, stepAt, type Animation, type Timeline } from '../../src/flipbook/animation.ts';
import { grown } from '../../src/math/buffers.ts';

// The places of a row's numbers in `steps`, which describe the step that its flipbook is showing.
/** How many cycles it plays in a second. */
const STEP_SPEED = 0;
/** The picture stays the same while the cursor is between these two. */
const STEP_START = 1;
const STEP_END = 2;
const STEP_SIZE = 3;

type Clock = 'frame' | 'tick' | 'real';

/** An event that waits to be sent. With a name it is a frame's event, and without one it is the end of a playback. */
interface PendingEvent {
  readonly entity: Entity;
  readonly animation: Animation;
  readonly name?: string;
  readonly frame: number;
}

/** What is known of each flipbook since it last changed, so that most frames only move its cursor. */
const Playing = defineLocal('PlayingFlipbooks', (world) => {
  const playing = {
    steps: new Float64Array(0),
    /** Per row, its timeline if that is a loop with no events. */
    loops: [undefined] as (Timeline | undefined)[],
    due: new Int32Array(0),
    /** The rows whose pictures this frame has changed. */
    changed: new Int32Array(0),
    changedCount: 0,
    /** The rows that `byClock` was sorted from, unless one of them has changed its clock since. */
    sorted: undefined as readonly Row[] | undefined,
    byClock: { frame: [] as readonly Row[], tick: [] as readonly Row[], real: [] as readonly Row[] },
    /** Per row, the clock that it is listed under. */
    listedUnder: [undefined] as (Clock | undefined)[],
  };
  const { clock } = world.ownColumns(Flipbook);
  const forget = (row: Row): void => {
    if (row >= playing.loops.length) return;
    if (playing.listedUnder[row] !== clock[row]) playing.sorted = undefined;
    playing.loops[row] = undefined;
    playing.steps[row * STEP_SIZE + STEP_START] = Infinity;
  };
  world.registry.store(Flipbook).watch.listener = {
    touch: forget,
    touchField(_name, rows, count) {
      for (let i = 0; i < count; i++) forget(rows[i] as Row);
    },
  };
  world.onSetOf(Sprite, { fields: ['image'] }, (entity) => forget(rowOf(entity)));
  return playing;
});

/** Advances the flipbooks that go by frames, and puts their frames on their sprites. */
export const flipbooks = defineSystem({
  name: 'flipbooks',
  phase: 'update',
  run(world, dt) {
    advanceAll(world, 'frame', dt);
    advanceAll(world, 'real', world.clock.realDelta);
  },
});

/** Advances the flipbooks that go by ticks. */
export const tickFlipbooks = defineSystem({
  name: 'tick-flipbooks',
  phase: 'fixed',
  run: (world, dt) => advanceAll(world, 'tick', dt),
});

function advanceAll(world: World, clock: Clock, dt: number): void {
  const all = world.query(Flipbook).rows;
  if (all.length === 0) return;
  const playing = world.resource(Playing);
  const { watch } = world.registry.store(Flipbook);
  // The real clock's turn comes straight after the frame clock's, which has scanned.
  if (watch.isLent('clock') && clock !== 'real') watch.scan(all);
  if (playing.sorted !== all) sortByClock(world, all);
  const rows = playing.byClock[clock];
  if (rows.length === 0) return;
  if (!watch.isLent('clock')) watch.scan(rows);
  const pending = advanceOthers(world, advanceLoops(world, advanceWithinSteps(world, rows, dt), dt), dt);
  world.registry.store(Sprite).watch.wrote('image', playing.changed, playing.changedCount);
  for (const event of pending) announce(world, event);
}

/** Makes room for the rows, and lists them under their clocks. */
function sortByClock(world: World, rows: readonly Row[]): void {
  const playing = world.resource(Playing);
  while (playing.loops.length <= rows[rows.length - 1]) playing.loops.push(undefined);
  playing.steps = grown(playing.steps, playing.loops.length * STEP_SIZE);
  playing.due = grown(playing.due, rows.length);
  playing.changed = grown(playing.changed, rows.length);
  const { listedUnder } = playing;
  while (listedUnder.length < playing.loops.length) listedUnder.push(undefined);
  const { clock } = world.ownColumns(Flipbook);
  let byFrames = 0;
  for (let i = 0; i < rows.length; i++) byFrames += Number((listedUnder[rows[i]] = clock[rows[i]]) === 'frame');
  const on = (wanted: Clock): readonly Row[] => rows.filter((row) => clock[row] === wanted);
  playing.byClock =
    byFrames === rows.length
      ? { frame: rows, tick: [], real: [] }
      : { frame: on('frame'), tick: on('tick'), real: on('real') };
  playing.sorted = rows;
}

/**
 * The first of three passes, each slower than the last and over fewer rows. It moves the cursors that stay on the same
 * picture. It lists the other rows in `due`, and gives how many they are.
 */
function advanceWithinSteps(world: World, rows: readonly Row[], dt: number): number {
  const { steps, due } = world.resource(Playing);
  const { cursor: cursors } = world.ownColumns(Flipbook);
  // A game that holds the column of pictures may have written over any.
  const margin = world.registry.store(Sprite).watch.isLent('image') ? Infinity : CURSOR_ROUNDING;
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const at = row * STEP_SIZE;
    const cursor = cursors[row];
    const change = dt * steps[at + STEP_SPEED];
    // This is arithmetic and not an `if`, because the processor cannot predict which rows are due.
    const stays = +(cursor >= steps[at + STEP_START]) & +(cursor + change + margin < steps[at + STEP_END]);
    cursors[row] = cursor + change * stays;
    due[count] = row;
    count += 1 - stays;
  }
  return count;
}

/**
 * The second pass is a faster `advance`, for the due rows that play loops with no events. It leaves the others in
 * `due`, and gives how many they are.
 */
function advanceLoops(world: World, count: number, dt: number): number {
  const state = world.resource(Playing);
  const { steps, loops, due, changed } = state;
  const { cursor: cursors } = world.ownColumns(Flipbook);
  const { image } = world.ownColumns(Sprite);
  let left = 0;
  let changedCount = 0;
  for (let i = 0; i < count; i++) {
    const row = due[i] as Row;
    const timeline = loops[row];
    if (timeline === undefined) {
      due[left++] = row;
      continue;
    }
    let cursor = cursors[row];
    const change = dt * steps[row * STEP_SIZE + STEP_SPEED];
    if (change > 0) {
      cursor += change;
      cursor -= Math.floor(cursor + CURSOR_ROUNDING);
      cursors[row] = cursor = cursor > Number.EPSILON ? cursor : Number.EPSILON;
    }
    const step = stepAt(timeline, cursor);
    noteStep(steps, row, timeline, step);
    if (image[row] === timeline.pictures[step]) continue;
    image[row] = timeline.pictures[step];
    changed[changedCount++] = row;
  }
  state.changedCount = changedCount;
  return left;
}

/**
 * The third pass handles any flipbook. It returns the events to send, which must wait until all flipbooks have moved,
 * since a listener may change anything.
 */
function advanceOthers(world: World, count: number, dt: number): PendingEvent[] {
  const state = world.resource(Playing);
  const { steps, loops, due, changed } = state;
  const { image } = world.ownColumns(Sprite);
  const { animation: animations, playback, rate, cursor, playing } = world.ownColumns(Flipbook);
  const pending: PendingEvent[] = [];
  for (let i = 0; i < count; i++) {
    const row = due[i] as Row;
    const animation = animations[row];
    if (!animation) continue;
    const timeline = animation.timeline(playback[row]);
    const speed = playing[row] && rate[row] > 0 ? rate[row] / timeline.duration : 0;
    if (dt * speed > 0) advance(world, row, animation, timeline, dt * speed, pending);
    const step = stepAt(timeline, cursor[row]);
    if (image[row] !== timeline.pictures[step]) changed[state.changedCount++] = row;
    image[row] = timeline.pictures[step];
    steps[row * STEP_SIZE + STEP_SPEED] = speed;
    noteStep(steps, row, timeline, step);
    if (timeline.loops && !animation.hasEvents) loops[row] = timeline;
  }
  return pending;
}

/** Notes between which cursors a row's picture stays the same, for the first pass of later frames. */
function noteStep(steps: Float64Array, row: Row, { ends }: Timeline, step: number): void {
  const at = row * STEP_SIZE;
  const isStill = steps[at + STEP_SPEED] === 0;
  // A cursor of exactly 0 has yet to enter its first step.
  steps[at + STEP_START] = step > 0 ? ends[step - 1] - CURSOR_ROUNDING / 2 : isStill ? 0 : Number.EPSILON;
  steps[at + STEP_END] = isStill && step === ends.length - 1 ? Infinity : ends[step];
}

/** Moves a cursor on by some cycles. One that reaches its end counts as playing until that has been announced. */
function advance(
  world: World,
  row: Row,
  animation: Animation,
  timeline: Timeline,
  change: number,
  pending: PendingEvent[],
): void {
  const { cursor: cursors } = world.ownColumns(Flipbook);
  const cursor = cursors[row];
  const cycles = Math.floor(cursor + change + CURSOR_ROUNDING);
  const isDone = cycles > 0 && !timeline.loops;
  const reached = isDone ? 1 : cursor + change;
  if (animation.hasEvents) noteEvents(pending, world.entity(row), animation, timeline, cursor, reached);
  // Exactly 0 means that playback has yet to enter the first frame.
  cursors[row] = isDone ? 1 : Math.max(reached - cycles, Number.EPSILON);
  if (isDone) pending.push({ entity: world.entity(row), animation, frame: timeline.steps[timeline.steps.length - 1] });
}

/** Sends an event and lets its listeners run, unless an earlier listener has ended or replaced the playback. */
function announce(world: World, { entity, animation, name, frame }: PendingEvent): void {
  const row = rowOf(entity);
  const { animation: animations, cursor, playing, despawnWhenDone } = world.ownColumns(Flipbook);
  if (!world.has(entity, Flipbook) || animations[row] !== animation) return;
  if (name !== undefined) world.emit(FlipbookEvent, { entity, animation, name, frame });
  else if (cursor[row] === 1 && playing[row] && world.enabled(entity)) {
    playing[row] = false;
    world.registry.store(Flipbook).watch.wrote('playing', Int32Array.of(row), 1);
    world.emit(FlipbookDone, { entity, animation });
    if (despawnWhenDone[row]) world.despawn(entity);
  }
  world.deliverEvents();
}

/** Notes the event of every step that is entered on the way from one cursor to another, which may be cycles later. */
function noteEvents(
  pending: PendingEvent[],
  entity: Entity,
  animation: Animation,
  timeline: Timeline,
  from: number,
  to: number,
): void {
  const { steps, ends, loops } = timeline;
  const after = from === 0 ? -1 : from + CURSOR_ROUNDING;
  const upTo = to + CURSOR_ROUNDING;
  for (let cycle = 0; cycle <= (loops ? upTo : 0); cycle++) {
    steps.forEach((frame, step) => {
      const name = animation.options.events?.[frame];
      const start = cycle + (ends[step - 1] ?? 0);
      if (name !== undefined && start > after && start <= upTo) pending.push({ entity, animation, name, frame });
    });
  }
}
