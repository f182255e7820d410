import {
  cos,
  defineComponent,
  defineSystem,
  Environment,
  field,
  Light,
  sin,
  Sprite,
  Sun,
  type Color,
  type Vec3,
} from 'gloam';

const DAY_SECONDS = 90;

/** The hour, and how far the lamps are lit. */
export const Day = defineComponent(
  'Day',
  { hour: field.number(18.1, { min: 0, max: 24 }), lamps: 0 },
  { requires: [Environment, Sun] },
);

export const Lantern = defineComponent('Lantern', { power: 1, phase: 0 }, { requires: [Light, Sprite] });

type Sky = readonly [hour: number, ambient: Vec3, sunlight: Vec3, haze: Vec3, lamps: number];

const NIGHT = [[0.13, 0.16, 0.32], [0.14, 0.2, 0.36], [0.05, 0.07, 0.18], 1] as const;
const SKIES: readonly Sky[] = [
  [0, ...NIGHT],
  [4, ...NIGHT],
  [5, [0.22, 0.23, 0.4], [0, 0, 0], [0.3, 0.26, 0.42], 1],
  [6.5, [0.42, 0.4, 0.55], [1.4, 0.95, 0.6], [0.95, 0.75, 0.66], 0.1],
  [9, [0.52, 0.57, 0.68], [0.58, 0.52, 0.38], [0.74, 0.86, 0.96], 0],
  [15.5, [0.52, 0.55, 0.66], [0.66, 0.56, 0.38], [0.8, 0.86, 0.92], 0],
  [18.2, [0.27, 0.28, 0.5], [1.5, 0.72, 0.32], [0.66, 0.4, 0.5], 0.85],
  [19.5, [0.18, 0.19, 0.38], [0, 0, 0], [0.2, 0.15, 0.34], 1],
  [20.5, ...NIGHT],
  [24, ...NIGHT],
];

/** The sun crosses the south from 5 to 19.5, and the moon the same way in the night. Both are dark as they change over. */
function lightDirection(hour: number): Vec3 {
  const share = hour >= 5 && hour <= 19.5 ? (hour - 5) / 14.5 : ((hour + 4.5) % 24) / 9.5;
  const angle = 0.2 + share * (Math.PI - 0.4);
  return [-cos(angle), 0.6 * sin(angle), -0.2 - 0.8 * sin(angle) ** 2];
}

export const dayCycle = defineSystem({
  name: 'day-cycle',
  phase: 'update',
  run(world, dt) {
    world.each([Day], (day, sky) => {
      const hour = (day.hour + (dt * 24) / DAY_SECONDS) % 24;
      const next = SKIES.findIndex(([start]) => start > hour);
      const [from, to] = [SKIES[next - 1], SKIES[next]];
      const share = (hour - from[0]) / (to[0] - from[0]);
      const mix = (a: number, b: number): number => a + (b - a) * share;
      const color = (part: 1 | 2 | 3): Color => ({
        r: mix(from[part][0], to[part][0]),
        g: mix(from[part][1], to[part][1]),
        b: mix(from[part][2], to[part][2]),
        a: 1,
      });
      const lamps = mix(from[4], to[4]);
      day.hour = hour;
      day.lamps = lamps;
      world.set(sky, Environment, { ambient: color(1), fogColor: color(3), clearColor: color(3) });
      world.set(sky, Sun, { color: color(2), direction: lightDirection(hour) });

      world.each([Light, Lantern], (light, { power, phase }) => {
        light.power = power * lamps * (1 + 0.08 * sin(world.time.elapsed * 7 + phase));
      });
    });
  },
});
