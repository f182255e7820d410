// Compiled against the built package, and never run. Each marked line must be a type error.
import { createGame, defineComponent, defineEvent, field, Transform } from 'gloam';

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
// @ts-expect-error The payload is typed.
world.emit(Scored, { points: 'many' });
// @ts-expect-error A map is not an atlas.
(await assets.load('level.TMX')).frame('hero');
// @ts-expect-error Internals are not in the published types.
world.registry.recycle();
