// What `gloam new --online` changes in a new game's package.json.
import type { PackageJson } from '../own-package.ts';

type Table = Readonly<Record<string, string>>;

export interface GamePackage {
  readonly name: string;
  readonly private: boolean;
  readonly type: string;
  readonly scripts: Table;
  readonly dependencies: Table;
  readonly devDependencies: Table;
}

export function onlinePackageOf(usual: GamePackage, gloam: PackageJson): GamePackage {
  const only = (table: Table, pattern: RegExp): Table =>
    Object.fromEntries(Object.entries(table).filter(([name]) => pattern.test(name)));
  return {
    ...usual,
    scripts: {
      start: 'tsx watch src/server.ts --develop',
      test: 'gloam assets && jest',
      build: usual.scripts.build,
      serve: 'tsx src/server.ts',
    },
    dependencies: { ...only(gloam.devDependencies, /^(@colyseus\/.*|express|tsx)$/), ...usual.dependencies },
    devDependencies: {
      ...only(usual.devDependencies, /^(?!.*storybook)/),
      ...only(gloam.devDependencies, /^@types\/node$/),
    },
  };
}
