import { GloamError, show } from '../errors.ts';
import { World } from './world.ts';

/** Refuses a call whose first argument is not a world. */
export function checkWorld(call: string, world: World): void {
  if (world instanceof World) return;
  const given = Object(world).world instanceof World ? 'what holds one. Give its .world' : show(world);
  throw new GloamError('invalid-argument', `${call} takes a world first, but got ${given}.`);
}
