import { defineLocal } from '../../../src/ecs/resource.ts';
import { GloamError, show, suggest } from '../../../src/errors.ts';

export const MAX_GROUPS = 32;

/** Gives each group's name a bit. Once the names are declared, any other is refused. */
export class GroupTable {
  readonly bits = new Map([['default', 1]]);
  private isDeclared = false;

  declare(names: readonly string[]): void {
    if (!isNameList(names))
      throw new GloamError('invalid-argument', `collisionGroups must be a list of names, but is ${show(names)}.`);
    this.maskOf(names);
    this.isDeclared = true;
  }

  /** The bits of some groups, or of all of them for `undefined`. */
  maskOf(names: readonly string[] | undefined): number {
    if (names === undefined) return -1;
    const added = [...new Set(names.filter((name) => !this.bits.has(name)))];
    if (added.length > 0 && this.isDeclared) {
      const hint = suggest(added[0], this.bits.keys());
      throw new GloamError(
        'unknown-name',
        `Collision group ${show(added[0])} is not among the game's collisionGroups.${hint}`,
      );
    }
    if (this.bits.size + added.length > MAX_GROUPS) {
      throw new GloamError(
        'limit-exceeded',
        `Collision group ${show(added.at(-1))} is one too many: a game can have ${MAX_GROUPS}.`,
      );
    }
    for (const name of added) this.bits.set(name, 1 << this.bits.size);
    return names.reduce((mask, name) => mask | (this.bits.get(name) ?? 0), 0);
  }
}

export function isNameList(names: unknown): names is readonly string[] {
  return Array.isArray(names) && names.every((name) => typeof name === 'string');
}

export const CollisionGroups = defineLocal('CollisionGroups', () => new GroupTable());
