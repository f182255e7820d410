import { globSync } from 'tinyglobby';
import { dirname, extname } from 'node:path';
import { GloamError } from '../../src/errors.ts';
import { moduleFile } from '../own-package.ts';

/** The folders of src/ whose classes a drawing may hold. */
const DRAWN = ['camera', 'draw', 'filter', 'image', 'lighting', 'material', 'model', 'pass', 'sprite', 'tilemap'];
const ENTRY = '\0picture-page';

/** A script that defines `drawPicture`. It is bundled here, so that the package ships no copy of pixi.js. */
export async function pageScript(): Promise<string> {
  const { build } = await import('rolldown').catch((cause) => {
    const fix = 'toMatchPicture needs rolldown, which comes with Vite 8. Run "npm install --save-dev rolldown".';
    throw new GloamError('unsupported', fix, { cause });
  });
  const page = moduleFile('app/testing/picture-page');
  const cwd = dirname(moduleFile('src/errors'));
  const modules = globSync(`{${DRAWN.join()}}/*${extname(page)}`, { cwd, absolute: true });
  const entry = [
    `import { drawPicture } from ${JSON.stringify(page)};`,
    ...modules.map((path, i) => `import * as module${i} from ${JSON.stringify(path)};`),
    `globalThis.drawPicture = (packed) => drawPicture(packed, [${modules.map((_, i) => `module${i}`)}]);`,
  ].join('\n');
  const { output } = await build({
    input: ENTRY,
    write: false,
    logLevel: 'silent',
    output: { format: 'iife', codeSplitting: false },
    plugins: [
      { name: 'entry', resolveId: (id) => (id === ENTRY ? id : null), load: (id) => (id === ENTRY ? entry : null) },
    ],
  });
  return output[0].code;
}
