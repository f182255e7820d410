import type { Entity } from '../../../src/ecs/entity.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import type { Body } from '../../../src/physics/body.ts';
import type { Character } from '../../../src/physics/character.ts';

/** What a snapshot stores of a character. Older ones lack the fields that are optional. */
export interface SavedCharacter {
  readonly ground: Entity | undefined;
  readonly groundNormal: Vec2;
  readonly droppingFrom: Entity | undefined;
  readonly dropTicks: number;
  readonly presses?: readonly { readonly by: Entity; readonly normal: Vec2 }[];
  readonly sinkSpeed?: number;
  readonly standing?: Vec2;
}

/** `entityOf` gives nothing for a body that has been dropped. */
export function saveCharacter(
  { ground, groundNormal, droppingFrom, dropTicks, presses, sinkSpeed }: Character,
  { motion }: Body,
  entityOf: (body: Body | undefined) => Entity | undefined,
): SavedCharacter {
  return {
    ground: entityOf(ground),
    groundNormal,
    droppingFrom: entityOf(droppingFrom),
    dropTicks,
    presses: presses.flatMap(({ body, normal }) => (entityOf(body) === undefined ? [] : { by: body.entity, normal })),
    sinkSpeed,
    standing: motion.standing,
  };
}

export function restoreCharacter(
  character: Character,
  { motion }: Body,
  { ground, groundNormal, droppingFrom, dropTicks, presses = [], sinkSpeed = 0, standing }: SavedCharacter,
  bodyOf: (entity: Entity | undefined) => Body | undefined,
): void {
  character.ground = bodyOf(ground);
  character.groundNormal = groundNormal;
  character.droppingFrom = bodyOf(droppingFrom);
  character.dropTicks = dropTicks;
  character.presses = presses.map(({ by, normal }) => ({ body: bodyOf(by) as Body, normal }));
  character.sinkSpeed = sinkSpeed;
  motion.standing = standing;
}
