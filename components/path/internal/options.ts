import { field } from '../../../src/ecs/field.ts';

type Costs = Readonly<Record<string, number>>;

export const sightFields = {
  /** The radius of the circle that must fit, in pixels. */
  radius: field.number(0, { min: 0 }),
  /** The collision groups whose tiles are not in the way. */
  ignore: field.custom<readonly string[]>([], 'a list of collision groups', (groups) =>
    Array.isArray(groups) && groups.every((group) => typeof group === 'string') ? [...groups] : undefined,
  ),
};

export const walkerFields = {
  ...sightFields,
  /** Whether it may step to a cell that meets its own only at a corner. Hexagons have none. */
  diagonals: true,
  /** Costs by a tile's type or an IntGrid value's name, in place of the `cost` property. `Infinity` keeps it out. */
  costs: field.custom<Costs>({}, 'an object of numbers above 0', (costs) =>
    typeof costs === 'object' && costs && Object.values(costs).every((cost) => typeof cost === 'number' && cost > 0)
      ? { ...costs }
      : undefined,
  ),
};

export const pathFields = {
  ...walkerFields,
  /** Whether corners that it need not go round are left out. Without it, the path has a point in every cell. */
  smooth: true,
  /** Whether a goal that cannot be reached gives a path to the nearest place that can. */
  nearest: false,
  /** Above 1, the search is quicker, and its path may cost up to this many times the cheapest. */
  haste: field.number(1, { min: 1, max: 10 }),
};
