import { FrameDrawing } from '../../components/draw/screen.ts';
import { Drawing, type Step } from '../../src/draw/drawing.ts';
import { checkNumber, checkOptions, checkString, GloamError, refuse, type ErrorCode } from '../../src/errors.ts';
import { gameOf } from '../game.ts';
import { recipeOf } from '../storybook/recipe.ts';
import type { Story } from '../storybook/story.ts';
import { packDrawing, type PackedDrawing } from './packed-drawing.ts';
import { runStory, type RunStoryOptions } from './run-story.ts';

/** What `toMatchPicture` takes. `args`, `ticks` and `assets` are for a story. */
export interface PictureOptions extends RunStoryOptions {
  /** How far a pixel's channels may be off, out of 255. The default is 2. */
  readonly tolerance?: number;
  /** How many pixels may be further off than that. The default is none. */
  readonly maxPixels?: number;
}

/** What jest and Vitest tell a matcher. */
export interface TestContext {
  readonly isNot?: boolean;
  readonly testPath?: string;
  readonly currentTestName?: string;
  readonly snapshotState?: { readonly _updateSnapshot?: PictureJob['update'] };
}

/** What the process that draws is asked to do. */
export interface PictureJob {
  readonly drawing: PackedDrawing;
  readonly testPath: string;
  readonly name: string;
  /** Which stored pictures it may write: any under `-u`, none under `--ci`, and otherwise those that are missing. */
  readonly update: 'all' | 'new' | 'none';
  readonly tolerance: number;
  readonly maxPixels: number;
}

export type PictureResult = { pass: boolean; message: string } | { code: ErrorCode; message: string };

/** The names that have been used, so that no picture is written over another's. It is kept for one run of one file. */
const usedNames = new WeakMap<object, Map<string, number>>();

function defaultName(context: TestContext): string {
  // Vitest joins the names of a test and its groups with arrows, and jest with spaces.
  const name = (context.currentTestName ?? 'picture').replaceAll(' > ', ' ');
  const counts = usedNames.get(context.snapshotState ?? usedNames) ?? new Map<string, number>();
  usedNames.set(context.snapshotState ?? usedNames, counts.set(name, (counts.get(name) ?? 0) + 1));
  return counts.get(name) === 1 ? name : `${name} ${counts.get(name)}`;
}

/** No function can go to the page. So steps that are planned late are planned here, and those that read pixels are left out. */
function plainSteps(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => (step.kind === 'later' ? plainSteps(step.plan()) : step.kind === 'read' ? [] : step));
}

function packFrame(drawing: Drawing): PackedDrawing {
  const steps = plainSteps(drawing.steps);
  if (drawing.hosted.length > 0 || steps.some(({ kind }) => kind === 'pixi-filter')) {
    const message = 'toMatchPicture cannot draw containers or filters of pixi.js, which exist only in a page.';
    throw new GloamError('unsupported', message);
  }
  return packDrawing(Object.assign(Object.create(Drawing.prototype), drawing, { steps }));
}

/** A process of its own is out of reach of the test's mocks and fake timers. */
function runJob(job: PictureJob): Promise<PictureResult> {
  // Asked for at run time, so that bundlers never see a Node import.
  const { execFile } = process.getBuiltinModule('node:child_process');
  const { fileURLToPath } = process.getBuiltinModule('node:url');
  const here = fileURLToPath(import.meta.url);
  // This code lies in the source, in the build, or in a chunk of the build's CommonJS copy.
  const root = /^(.*?)(?:[\\/]dist(?:[\\/]cjs)?)?[\\/](?:app[\\/]testing|app|chunks)[\\/][^\\/]+$/.exec(here)?.[1];
  const args = here.endsWith('.ts')
    ? ['--import', 'tsx', `${root}/cli/picture/main.ts`]
    : [`${root}/dist/cli/picture/main.js`];
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, args, (cause, output) =>
      cause
        ? reject(new GloamError('invalid-state', `The picture could not be drawn: ${cause.message}`, { cause }))
        : resolve(JSON.parse(output)),
    );
    // If it ends before it has read everything, its exit says why.
    child.stdin?.on('error', () => undefined).end(JSON.stringify(job));
  });
}

export async function matchPicture(
  context: TestContext,
  received: unknown,
  name: string | undefined,
  options: PictureOptions = {},
): Promise<{ pass: boolean; message(): string }> {
  const isStory = recipeOf(received) !== undefined;
  checkOptions('toMatchPicture', options, ['tolerance', 'maxPixels', ...(isStory ? ['args', 'ticks', 'assets'] : [])]);
  const { tolerance = 2, maxPixels = 0, ...forStory } = options;
  const { testPath, isNot, snapshotState } = context;
  if (!testPath) throw new GloamError('invalid-state', 'toMatchPicture works only inside a test of jest or Vitest.');
  const settings = {
    testPath,
    name: name === undefined ? defaultName(context) : checkString("A picture's name", name),
    // What must not match is never stored.
    update: isNot ? 'none' : (snapshotState?._updateSnapshot ?? 'new'),
    tolerance: checkNumber("A picture's tolerance", tolerance, 0),
    maxPixels: checkNumber("A picture's maxPixels", maxPixels, 0),
  } as const;
  const game = isStory
    ? await runStory(received as Story, forStory)
    : (gameOf(received) ?? refuse('What toMatchPicture draws', 'a game, a world or a story', received));
  game.step(0);
  const result = await runJob({ ...settings, drawing: packFrame(game.world.resource(FrameDrawing)) });
  if ('code' in result && (isNot || result.code !== 'asset-missing')) throw new GloamError(result.code, result.message);
  return { pass: 'pass' in result && result.pass, message: () => result.message };
}
