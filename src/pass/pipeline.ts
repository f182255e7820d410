import type { World } from '../ecs/world.ts';
import { checkChoice, checkOptions, GloamError, show, suggest } from '../errors.ts';
import type { PassContext } from './pass.ts';

/** A named step in the drawing of a frame. */
export interface Pass {
  /** What other passes are placed by. */
  readonly name: string;
  /** Whether it runs for each camera, which is the default, or once. Neighbours that run for each camera do so as a group. */
  readonly scope?: 'camera' | 'frame';
  /** Records what the pass draws, on each frame. */
  run(pass: PassContext, world: World): void;
}

/** Defines a pass. */
export function definePass(pass: Pass): Pass {
  if (typeof pass?.name !== 'string' || pass.name === '' || typeof pass.run !== 'function')
    throw new GloamError('invalid-argument', `A pass is { name, run }, but got ${show(pass?.name ?? pass)}.`);
  checkOptions(`Pass "${pass.name}"`, pass, ['name', 'scope', 'run']);
  checkChoice(`The scope of pass "${pass.name}"`, pass.scope ?? 'camera', ['camera', 'frame']);
  return pass;
}

/** The passes that draw a frame, in order. Changes show from the next frame. */
export class PassList {
  private list: readonly Pass[];

  /** @internal */
  constructor(passes: readonly Pass[]) {
    this.list = passes;
  }

  /** The passes, in order. */
  get passes(): readonly Pass[] {
    return this.list;
  }

  /** Adds a pass next to the one with a name. */
  insert(pass: Pass, place: { readonly before: string } | { readonly after: string }): void {
    if (Object.keys(place ?? {}).length !== 1)
      throw new GloamError('invalid-argument', 'A pass is inserted either { before } or { after } another.');
    checkOptions('insert', place, ['before', 'after']);
    this.splice('before' in place ? this.indexOf(place.before) : this.indexOf(place.after) + 1, 0, pass);
  }

  /** Puts a pass in the place of the one with a name. */
  replace(name: string, pass: Pass): void {
    this.splice(this.indexOf(name), 1, pass);
  }

  /** Takes out the pass with a name. */
  remove(name: string): void {
    this.list = this.list.toSpliced(this.indexOf(name), 1);
  }

  private splice(index: number, removed: number, pass: Pass): void {
    const list = this.list.toSpliced(index, removed, definePass(pass));
    if (list.filter(({ name }) => name === pass.name).length > 1)
      throw new GloamError('duplicate-name', `Two passes are named "${pass.name}". Rename one.`);
    this.list = list;
  }

  private indexOf(name: string): number {
    const names = this.list.map((pass) => pass.name);
    if (names.includes(name)) return names.indexOf(name);
    throw new GloamError('unknown-name', `There is no pass ${show(name)}.${suggest(name, names)}`);
  }
}
