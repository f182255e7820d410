// Makes every slip in every argument and option of every public call. Each must work, or give a GloamError.
import * as G from 'gloam';
import { calls } from './signatures.ts';
import { sampleOf, slipsOf } from './slips.ts';
import { createStage, loadShipped, NO_PAGE, page, USES } from './stage.ts';
import { _, VALID_CALLS } from './valid-calls.ts';

// These need a page to load, and no call here gets far enough to use them.
function mockLibrary() {
  const anything = new Proxy(function () {}, { get: (own, key) => (key === 'prototype' ? own.prototype : anything) });
  return anything;
}
jest.mock('pixi.js', () => mockLibrary());
jest.mock('pixi.js/filters', () => ({}));
jest.mock('pixi.js/unsafe-eval', () => ({}));
jest.mock('tweakpane', () => mockLibrary());
jest.mock('@esotericsoftware/spine-pixi-v8', () => mockLibrary());
// A call that gets as far as a socket has passed all its checks, and none may open one.
function mockSocket() {
  throw NO_PAGE;
}
jest.mock('@colyseus/sdk', () => ({ Client: mockSocket }));
jest.mock('@colyseus/ws-transport', () => ({ WebSocketTransport: mockSocket }));
jest.mock('@colyseus/core', () => ({}));
jest.mock('express', () => ({}));
jest.mock('vite', () => ({ parseSync: () => ({ program: { body: [] }, comments: [] }) }));

beforeAll(async () => {
  // toMatchPicture has passed all its checks when it starts a browser.
  const { getBuiltinModule } = process;
  process.getBuiltinModule = (name) => {
    if (name === 'node:child_process') throw NO_PAGE;
    return getBuiltinModule(name);
  };
  globalThis.document = page;
  jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  await loadShipped();
});

/** Some receivers exist only while Gloam calls back. */
const WITHIN = {
  PassContext({ types }, act) {
    let outcome;
    const run = (pass) => {
      try {
        outcome ??= Promise.resolve(act(pass));
      } catch (error) {
        outcome = Promise.reject(error);
      }
      outcome.catch(() => undefined);
    };
    types.PassList.insert({ name: 'slip', run }, { after: types.PassList.passes[0].name });
    try {
      types.Game.tick();
    } finally {
      types.PassList.remove('slip');
    }
    return outcome;
  },
  async SceneContext({ types }, act) {
    let context;
    await G.switchScene(types.World, G.defineScene({ name: 'slip', enter: (given) => (context = given) }));
    return act(context);
  },
};

function invoke({ entry, exported, receiver, method, isNew }, args, stage) {
  const act = (subject) => (isNew ? new subject(...args) : method ? subject[method](...args) : subject(...args));
  if (receiver in WITHIN) return WITHIN[receiver](stage, act);
  return act(receiver ? stage.types[receiver] : jest.requireActual(entry)[exported]);
}

/** A change of scene with a fade ends only as the game runs. */
async function outcomeOf(result, stage) {
  if (!(result instanceof Promise)) return result;
  const waiting = Symbol('waiting');
  while ((await Promise.race([result, new Promise((resolve) => setImmediate(resolve, waiting))])) === waiting)
    if (stage.camera) stage.types.Game.step(0.25);
  return result;
}

async function validArguments({ name, parameters }, stage) {
  const given = (await VALID_CALLS[name]?.(stage)) ?? [];
  return parameters.map((parameter, i) => {
    if (i < given.length && given[i] !== _) return given[i];
    return parameter.isOptional ? undefined : sampleOf(parameter.type, parameter.name, stage);
  });
}

async function goOn({ result: type }, result, stage) {
  if (result !== undefined) await USES[type.aliasSymbol?.name ?? type.symbol?.name]?.(result, stage);
  if (stage.camera) stage.types.Game.tick(2);
}

/** A GloamError that only wraps the engine's own does not name the slip either. */
function rawErrorIn(error) {
  if (error?.name !== 'GloamError') return error;
  return /^(Type|Range)Error$/.test(error.cause?.name) ? error.cause : error.cause?.cause && rawErrorIn(error.cause);
}

const placeOf = (error) => `${error?.message} ${error?.stack?.match(/\w+\/[\w-]+\.ts:\d+/)}`;

test('every line of valid-calls.ts is for a call that exists', () => {
  expect(calls.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(VALID_CALLS)));
});

test.each(calls.map((call) => [call.name, call]))('slips in %s', async (name, call) => {
  const first = createStage();
  const examples = await validArguments(call, first);
  try {
    await goOn(call, await invoke(call, examples, first), first);
  } catch (error) {
    if (error !== NO_PAGE)
      throw new Error(`Give ${name} a line in valid-calls.ts: ${placeOf(error)}`, { cause: error });
  }

  const slips = call.parameters.flatMap((parameter, i) =>
    Array.from(slipsOf(parameter.type, parameter.name, parameter.isOptional, examples[i], first), (slip) => ({
      ...slip,
      label: parameter.name + slip.label,
      spoil: (args, stage) => args.with(i, slip.apply(args[i], stage)),
    })),
  );
  slips.push({
    label: 'the first argument left out',
    spoil: (args) => (name === 'buildAssets' ? args : args.slice(1)),
  });

  const faults = {};
  let stage, valid;
  for (const { label, spoil, mustFail } of slips) {
    // A refused call changes nothing, so its stage serves again.
    if (!stage) valid = await validArguments(call, (stage = createStage()));
    const args = spoil(valid, stage);
    let isAccepted = false;
    try {
      const result = await outcomeOf(invoke(call, args, stage), stage);
      isAccepted = true;
      if (mustFail) (faults['It is taken for a callback.'] ??= []).push(label);
      else await goOn(call, result, stage);
    } catch (error) {
      const raw = rawErrorIn(error);
      if (raw) (faults[`${isAccepted ? 'Later: ' : ''}${placeOf(raw)}`] ??= []).push(label);
      isAccepted ||= Boolean(raw);
    }
    if (isAccepted) stage = undefined;
  }
  // What was refused since the last fresh stage must have left it sound.
  if (stage?.camera) stage.types.Game.tick(2);
  expect(faults).toEqual({});
});
