// Compiled against the built package, and never run. Each marked line must be a type error.
import { changed, createGame, defineComponent, defineEvent, field, screenToWorld, Transform, without } from 'gloam';

const Unit = defineComponent('Unit', { speed: 1, team: field.enum(['red', 'blue']) });
const Scored = defineEvent<{ points: number }>('Scored');
const { world, assets } = createGame();
const entity = world.spawn(Unit({ team: 'blue' }));
const { speed } = world.columns(Unit);
for (const row of world.query(Unit)) speed[row] += world.get(row, Unit).speed + world.get(entity, Unit).speed;

// @ts-expect-error An entity does not index a column.
speed[entity] = 1;
// @ts-expect-error A row is not a lasting reference.
Transform({ parent: world.row(entity) });
// @ts-expect-error A managed column is read-only.
world.columns(Transform).parent[world.row(entity)] = entity;
// @ts-expect-error A copy is read-only.
world.get(entity, Unit).speed = 2;
// @ts-expect-error There is no such choice.
Unit({ team: 'green' });
// @ts-expect-error There is no such field.
world.set(entity, Unit, { sped: 1 });
world.each([Transform, without(Transform), Unit, changed(Unit, ['team'])], (place, unit, one) => {
  place.x += unit.speed;
  place.parent = one;
  // @ts-expect-error The loop's fields are typed.
  unit.team = 'green';
  // @ts-expect-error The loop has no such field.
  place.speed = 1;
});
// @ts-expect-error A filter gives no argument, so the second is the entity.
world.each([Unit, without(Transform)], (_, place) => place.x);
// @ts-expect-error There is no such field to track.
changed(Unit, ['sped']);
// @ts-expect-error A list of the wrong length is no vector.
screenToWorld(world, [1, 2, 3]);
// @ts-expect-error The payload is typed.
world.emit(Scored, { points: 'many' });
// @ts-expect-error A map is not an atlas.
(await assets.load('level.TMX')).frame('hero');
// @ts-expect-error Internals are not in the published types.
world.registry.recycle();
