import type { Vec2 } from '../math/geometry.ts';
import { hypot } from '../math/trigonometry.ts';
import { ORIGIN } from './convex.ts';
import { massDistribution, scalePieces } from './mass.ts';
import type { Piece } from './shape.ts';

export const BODY_TYPES = ['static', 'dynamic', 'kinematic', 'trigger'] as const;
export type BodyType = (typeof BODY_TYPES)[number];

/** What a body is made from, as `CollisionObject` describes it. Snapshots store these by name. */
export interface BodySettings {
  readonly type: BodyType;
  readonly isCharacter: boolean;
  /** Its shape's pieces, before they are scaled. */
  readonly pieces: readonly Piece[];
  readonly scaleX: number;
  readonly scaleY: number;
  readonly mass: number;
  readonly lockRotation: boolean;
  readonly centreOfMass: Vec2 | undefined;
  readonly friction: number;
  readonly restitution: number;
  readonly surfaceSpeed: number;
  readonly rollingResistance: number;
  readonly group: string;
  readonly mask: readonly string[] | undefined;
  readonly oneWay: boolean;
  readonly bullet: boolean;
  readonly canSleep: boolean;
  readonly meetsStatic: boolean;
  /** The game's function, which the simulation only asks about. */
  readonly filter: object | undefined;
}

/** A body with no shape, such as the one that stands for the world in a joint. */
export const BARE: BodySettings = {
  type: 'static',
  isCharacter: false,
  pieces: [],
  scaleX: 1,
  scaleY: 1,
  mass: 1,
  lockRotation: false,
  centreOfMass: undefined,
  friction: 0,
  restitution: 0,
  surfaceSpeed: 0,
  rollingResistance: 0,
  group: 'default',
  mask: undefined,
  oneWay: false,
  bullet: false,
  canSleep: true,
  meetsStatic: false,
  filter: undefined,
};

/** How one piece meets others: its own settings, and its body's for the rest. */
export interface Surface {
  readonly friction: number;
  readonly restitution: number;
  readonly surfaceSpeed: number;
  readonly rollingResistance: number;
  readonly group: string;
  /** The bit of its own group, and the bits of the groups that it meets. */
  readonly category: number;
  readonly mask: number;
  readonly isTrigger: boolean;
}

/** Gives the bits of some groups, or of all for `undefined`. */
export type MaskOf = (groups: readonly string[] | undefined) => number;

/** All that follows from a body's settings. It never changes, so bodies that are alike share one. */
export class BodyForm {
  readonly settings: BodySettings;
  /** Scaled to nothing, it has none. */
  readonly pieces: readonly Piece[];
  /** One for each piece. */
  readonly surfaces: readonly Surface[];
  /** Its centre of mass, from its entity's position. */
  readonly centre: Vec2;
  /** Its moment of inertia for a mass of 1. */
  readonly inertia: number;
  /** The distance from its centre of mass to its furthest point. */
  readonly reach: number;
  /** How far a turn of one radian can move its outline. A wheel's is 0. */
  readonly swing: number;

  constructor(settings: BodySettings, maskOf: MaskOf) {
    const { scaleX, scaleY, centreOfMass } = settings;
    const pieces = scaleX * scaleY === 0 ? [] : scalePieces(settings.pieces, scaleX, scaleY);
    const solid = pieces.filter(({ surface }) => !surface?.trigger);
    const even = pieces.length > 0 ? massDistribution(solid.length > 0 ? solid : pieces) : undefined;
    const [x, y] = centreOfMass ? [centreOfMass[0] * scaleX, centreOfMass[1] * scaleY] : (even?.centre ?? ORIGIN);
    let [reach, swing] = [0, 0];
    for (const { points, radius } of pieces) {
      for (const point of points) {
        const distance = hypot(point[0] - x, point[1] - y);
        swing = Math.max(swing, distance);
        reach = Math.max(reach, distance + radius);
      }
    }
    const common = surfaceOf(settings, undefined, maskOf);
    this.settings = settings;
    this.pieces = pieces;
    this.surfaces = pieces.map(({ surface }) => (surface ? surfaceOf(settings, surface, maskOf) : common));
    this.centre = x === 0 && y === 0 ? ORIGIN : [x, y];
    this.inertia = even?.inertia ?? 1;
    this.reach = reach;
    this.swing = swing;
  }
}

function surfaceOf(settings: BodySettings, own: Piece['surface'], maskOf: MaskOf): Surface {
  const group = own?.group ?? settings.group;
  return {
    friction: own?.friction ?? settings.friction,
    restitution: own?.restitution ?? settings.restitution,
    surfaceSpeed: own?.surfaceSpeed ?? settings.surfaceSpeed,
    rollingResistance: own?.rollingResistance ?? settings.rollingResistance,
    group,
    category: maskOf([group]),
    mask: maskOf(own?.mask ?? settings.mask),
    isTrigger: settings.type === 'trigger' || own?.trigger === true,
  };
}

export function isSameList(a: readonly unknown[] | undefined, b: readonly unknown[] | undefined): boolean {
  return a === b || (a !== undefined && a.length === b?.length && a.every((item, i) => item === b[i]));
}

/** Whether two settings give the same parts and mass. */
export function hasSameParts(a: BodySettings, b: BodySettings): boolean {
  return (
    a.pieces === b.pieces &&
    a.type === b.type &&
    a.isCharacter === b.isCharacter &&
    a.scaleX === b.scaleX &&
    a.scaleY === b.scaleY &&
    a.mass === b.mass &&
    a.lockRotation === b.lockRotation &&
    isSameList(a.centreOfMass, b.centreOfMass)
  );
}

export function isSameSettings(a: BodySettings, b: BodySettings): boolean {
  return (
    hasSameParts(a, b) &&
    a.friction === b.friction &&
    a.restitution === b.restitution &&
    a.surfaceSpeed === b.surfaceSpeed &&
    a.rollingResistance === b.rollingResistance &&
    a.group === b.group &&
    isSameList(a.mask, b.mask) &&
    a.oneWay === b.oneWay &&
    a.bullet === b.bullet &&
    a.canSleep === b.canSleep &&
    a.meetsStatic === b.meetsStatic &&
    a.filter === b.filter
  );
}
