import { GloamError, show, suggest } from '../errors.ts';
import type { SavedTrack } from './saved-tracks.ts';

/** What `playSpine` takes. */
export interface SpinePlayOptions {
  /** Higher tracks play over lower ones. The default is 0. */
  readonly track?: number;
  /** The default is true. */
  readonly loop?: boolean;
  /** The seconds over which it mixes in from what the track was playing. The default is 0. */
  readonly mix?: number;
  /** Wait for the track's last animation to end. */
  readonly queue?: boolean;
}

/** What a rig reports as it advances. */
export type RigEvent =
  | { readonly kind: 'done'; readonly animation: string; readonly track: number }
  | {
      readonly kind: 'key';
      readonly animation: string;
      readonly name: string;
      readonly int: number;
      readonly float: number;
      readonly string: string;
    };

/** One posed copy of a skeleton. */
export interface Rig {
  /** The runtime's own pixi.js container. */
  readonly container: object;
  /** An animation that is playing on the track already carries on, unless it `restarts`. */
  play(animation: string, options: SpinePlayOptions, restarts?: boolean): void;
  /** What a track is playing, and whether that has an end which is yet to come. */
  current(track: number): { readonly animation: string; readonly willEnd: boolean } | undefined;
  saveTracks(): SavedTrack[];
  /** Replaces all tracks, and takes up their pose. It sends no event. */
  restoreTracks(tracks: readonly SavedTrack[]): void;
  stop(track: number, mix: number): void;
  setSkins(skins: readonly string[]): void;
  advance(seconds: number): RigEvent[];
  destroy(): void;
}

/** A loaded Spine skeleton with its atlas. Any number of entities can show it. */
export class SpineSkeleton {
  /** Its file's path. */
  readonly name: string;
  /** The names of its animations. */
  readonly animations: readonly string[];
  /** The names of its skins. */
  readonly skins: readonly string[];
  /** @internal */
  readonly createRig: () => Rig;

  /** @internal */
  constructor(name: string, animations: readonly string[], skins: readonly string[], createRig: () => Rig) {
    this.name = name;
    this.animations = animations;
    this.skins = skins;
    this.createRig = createRig;
  }

  /** @internal */
  check(kind: 'animations' | 'skins', name: string): void {
    if (!this[kind].includes(name))
      throw new GloamError(
        'unknown-name',
        `${show(name)} is not among the ${kind} of ${this.name}.${suggest(name, this[kind])}`,
      );
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}
