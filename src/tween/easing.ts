import { checkChoice } from '../errors.ts';
import { pow } from '../math/powers.ts';
import { cos } from '../math/trigonometry.ts';

function bounceOut(t: number): number {
  const [start, rest] =
    t < 1 / 2.75 ? [0, 0] : t < 2 / 2.75 ? [1.5, 0.75] : t < 2.5 / 2.75 ? [2.25, 0.9375] : [2.625, 0.984375];
  return (2.75 * t - start) ** 2 + rest;
}

/** Each eases in. The other two forms are made from that. */
const CURVES = {
  quad: (t: number) => t ** 2,
  cubic: (t: number) => t * t * t,
  quart: (t: number) => (t * t) ** 2,
  quint: (t: number) => (t * t) ** 2 * t,
  sine: (t: number) => 1 - cos((t * Math.PI) / 2),
  expo: (t: number) => (pow(2, 10 * t) - 1) / 1023,
  circ: (t: number) => 1 - Math.sqrt(1 - t * t),
  back: (t: number) => t * t * (2.70158 * t - 1.70158),
  elastic: (t: number) => ((pow(2, 10 * t) - 1) / 1023) * cos(((1 - t) * 2 * Math.PI) / 0.3),
  bounce: (t: number) => 1 - bounceOut(1 - t),
};

/** How a tween speeds up and slows down, such as `'linear'`, `'quad-out'` or `'sine-in-out'`. */
export type Easing = 'linear' | `${keyof typeof CURVES}-${'in' | 'out' | 'in-out'}`;

export const EASINGS = [
  'linear',
  ...Object.keys(CURVES).flatMap((name) => [`${name}-in`, `${name}-out`, `${name}-in-out`]),
] as Easing[];

/** How far along an easing is, after a share of its time from 0 to 1. */
export function ease(easing: Easing, t: number): number {
  if (t <= 0 || t >= 1) return t <= 0 ? 0 : 1;
  if (easing === 'linear') return t;
  const curve = CURVES[easing?.slice?.(0, easing.indexOf('-')) as keyof typeof CURVES];
  if (!curve) checkChoice('An easing', easing, EASINGS);
  if (easing.endsWith('-in-out')) return t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2;
  return easing.endsWith('-in') ? curve(t) : 1 - curve(1 - t);
}
