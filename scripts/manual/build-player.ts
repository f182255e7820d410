import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';

const ENTRY_POINTS = ['browser', 'saves', 'models', 'bounce', 'matter', 'net', 'pixi', 'inspector'];

/** What a live sample may import, and where each comes from. */
const MODULES: Record<string, string> = {
  gloam: './app/index.ts',
  ...Object.fromEntries(ENTRY_POINTS.map((name) => [`gloam/${name}`, `./app/${name}.ts`])),
  ...Object.fromEntries(['bitecs', 'gl-matrix', 'matter-js'].map((name) => [name, name])),
};

const fileOf = (name: string): string => name.replace('/', '-');

/** Writes the page that runs samples, with the examples' art beside it, so that a sample's paths need no folder. */
export async function buildPlayer(folder: string): Promise<void> {
  const names = Object.keys(MODULES);
  rmSync(folder, { recursive: true, force: true });
  await build({
    input: {
      player: './scripts/manual/player.ts',
      ...Object.fromEntries(names.map((name) => [fileOf(name), MODULES[name]])),
    },
    logLevel: 'silent',
    output: { dir: join(folder, 'modules'), minify: true, keepNames: true },
  });
  const imports = Object.fromEntries(names.map((name) => [name, `./modules/${fileOf(name)}.js`]));
  const page = readFileSync('scripts/manual/player.html', 'utf8');
  writeFileSync(join(folder, 'index.html'), page.replace('"importmap">', `$&${JSON.stringify({ imports })}`));
  cpSync('assets/files', folder, { recursive: true });
}
