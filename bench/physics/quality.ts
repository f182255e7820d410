// How true each engine is to mechanics, with its default settings.
import type { Result } from '../report.ts';
import { engines } from './engines.ts';
import { GRAVITY, statesOf, type Block, type Engine, type Layout, type Run } from './layout.ts';
import { BOX2D_URL, pile, timeChains, timePile } from './speed.ts';

const FLOOR: Block = { x: 0, y: -32, width: 6000, height: 64, friction: 0.6 };
const crate = (x: number, y: number, mass = 1): Block => ({ x, y, width: 32, height: 32, mass, friction: 0.6 });
const px = (value: number): string => `${value.toFixed(1)} px`;
const percent = (share: number): string => `${(Math.round(1000 * share) / 10 + 0).toFixed(1)}%`;

/** Builds a scene, and calls `each` after every tick until it returns true or the time is up. */
type Play = (layout: Layout, seconds: number, each: (run: Run, time: number) => unknown) => Promise<void>;

const player =
  (engine: Engine): Play =>
  async (layout, seconds, each) => {
    const run = await engine(layout);
    for (let tick = 1; tick <= seconds * 60; tick++) {
      run.tick();
      if (each(run, tick / 60) === true) break;
    }
    run.dispose?.();
  };

const isAsleep = (run: Run, layout: Layout): boolean =>
  run.state(0).isAsleep && statesOf(run, layout).every((state) => state.isAsleep);

async function pyramid(play: Play, rows: number): Promise<string> {
  const dynamics: Block[] = [];
  for (let row = 0; row < rows; row++)
    for (let i = 0; i < rows - row; i++) dynamics.push(crate((i - (rows - 1 - row) / 2) * 32, 32 * row + 16));
  const layout = { statics: [FLOOR], dynamics, canSleep: true };
  let [dip, sleep] = [0, 'awake'];
  await play(layout, 6, (run, time) => {
    dip = Math.max(dip, 32 * rows - 16 - run.state(dynamics.length - 1).y);
    if (isAsleep(run, layout)) sleep = `asleep in ${time.toFixed(1)} s`;
    return sleep !== 'awake' || dip > 160;
  });
  return dip > 160 ? 'collapses' : `${px(dip)}, ${sleep}`;
}

async function heavyOnLight(play: Play): Promise<string> {
  let sunk = 0;
  await play({ statics: [FLOOR], dynamics: [crate(0, 16), crate(2, 48, 100)] }, 5, (run) => {
    sunk = 48 - run.state(1).y;
  });
  return px(sunk);
}

async function chain(play: Play): Promise<string> {
  const links = Array.from({ length: 20 }, (_, i) => ({ x: 16 * i + 8, y: 0, width: 16, height: 4 }));
  const dynamics = [...links, crate(336, 0, 100)];
  const hinges = dynamics.map((_, i) => ({ a: i, b: i === 0 ? undefined : i - 1, x: 16 * i, y: 0 }));
  let reach = 0;
  await play({ dynamics, hinges }, 10, (run) => {
    reach = Math.max(reach, Math.hypot(run.state(20).x, run.state(20).y));
  });
  return reach < 336 * 4 ? percent(reach / 336 - 1) : 'explodes';
}

/** A box of 16 px, 100 px from its pivot, has I / m = (16² + 16²) / 12. */
async function pendulum(play: Play): Promise<string> {
  let energy = 0;
  await play({ dynamics: [{ x: 100, y: 0, width: 16, height: 16 }], hinges: [{ a: 0, x: 0, y: 0 }] }, 10, (run) => {
    const { y, vx, vy, spin } = run.state(0);
    energy = (vx * vx + vy * vy + (512 / 12) * spin * spin) / 2 + GRAVITY * (y + 100);
  });
  return energy < 4 * GRAVITY * 100 ? percent(energy / (GRAVITY * 100)) : 'explodes';
}

async function roll(play: Play, ground: Layout): Promise<string> {
  let speed = 0;
  const ball = { x: 0, y: 8, width: 16, height: 16, isBall: true, vx: 120, spin: -15 };
  await play({ ...ground, dynamics: [ball] }, 5, (run) => void (speed = run.state(0).vx));
  return percent(speed / 120);
}

/** The height of its last bounces, against the 200 px that it fell from. */
async function bounce(play: Play): Promise<string> {
  let peak = 0;
  const ball = { x: 0, y: 216, width: 32, height: 32, isBall: true, restitution: 1 };
  await play({ statics: [FLOOR], dynamics: [ball] }, 60, (run, time) => {
    if (time > 58) peak = Math.max(peak, run.state(0).y - 16);
  });
  return percent(peak / 200);
}

async function settle(play: Play): Promise<string> {
  const layout = { ...pile(25), canSleep: true };
  let seconds: number | undefined;
  await play(layout, 20, (run, time) => isAsleep(run, layout) && Boolean((seconds = time)));
  return seconds === undefined ? 'not in 20 s' : `${seconds.toFixed(1)} s`;
}

async function stack(play: Play): Promise<string> {
  const dynamics = Array.from({ length: 20 }, (_, i) => crate(i % 2 ? 0.5 : -0.5, 32 * i + 16));
  let stands = true;
  await play({ statics: [FLOOR], dynamics, canSleep: true }, 20, (run) => !(stands = run.state(19).y > 592));
  return stands ? 'stands' : 'falls';
}

const along = <T>(make: (x: number) => T): T[] => Array.from({ length: 60 }, (_, i) => make(i * 16 - 64));

const ROWS: Record<string, (play: Play) => Promise<string>> = {
  'Pyramid of 20 rows: worst dip': (play) => pyramid(play, 20),
  'Pyramid of 40 rows': (play) => pyramid(play, 40),
  'A box on one a hundredth its mass: sinks': heavyOnLight,
  'Chain of 20 with an end 100 times a link: stretch': chain,
  "Pendulum's energy after 10 s": pendulum,
  "Ball's speed over flat seams": (play) => roll(play, { line: along((x) => ({ x, y: 0 })) }),
  'The same on tiles': (play) => roll(play, { statics: along((x) => ({ x, y: -8, width: 16, height: 16 })) }),
  'Bounce of 1, after a minute': bounce,
  '500 boxes asleep': settle,
  'Stack of 20': stack,
};

/** `ENGINES=gloam,box2d` in the environment leaves out the others. */
export async function physicsQuality(scene: string): Promise<Result> {
  const all = engines(BOX2D_URL);
  const names = process.env.ENGINES?.split(',') ?? Object.keys(all);
  const unknown = names.find((name) => !Object.hasOwn(all, name));
  if (unknown !== undefined)
    throw new Error(`There is no engine "${unknown}". Choose from ${Object.keys(all).join(', ')}.`);
  const rows: Record<string, Record<string, string>> = {};
  for (const [row, measure] of Object.entries(ROWS)) {
    rows[row] = {};
    for (const name of names) rows[row][name] = await measure(player(all[name]));
  }
  const [piled, chained] = [await timePile(names), await timeChains(names)];
  for (const [row, times] of Object.entries({ 'CPU: pile of 2,000': piled, 'CPU: 900 hinges': chained }))
    rows[row] = Object.fromEntries(names.map((name) => [name, `${Number(times[name].tickMs.toPrecision(2))} ms`]));
  console.table(rows);
  return { scene, peer: 'Rapier', ratio: piled.rapier?.tickMs / piled.gloam?.tickMs, rows };
}
