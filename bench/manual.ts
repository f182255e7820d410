import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import type { Result } from './report.ts';
import { TABLES, type Table } from './tables.ts';

const PAGES = ['README.md', 'docs/performance.md', 'docs/matter.md'];
/** A comment that names a table of `TABLES`, and that table's lines. */
const MARKED = /^(<!-- bench: (\w+) -->\n\n)((?:\|.*\n)+)/gm;

/** Each row, with those under it whose first cell is empty, by its first cell. */
function grouped(rows: readonly string[][]): Map<string, string[][]> {
  const groups = new Map<string, string[][]>();
  let group: string[][] = [];
  for (const row of rows) {
    if (row[0] !== '') groups.set(row[0], (group = []));
    group.push(row);
  }
  return groups;
}

function renewed({ heads, rowsOf }: Table, lines: string, results: readonly Result[], keepsOthers: boolean): string {
  const cellsOf = (line: string): string[] =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim());
  const old = keepsOthers ? lines.trim().split('\n').slice(2).map(cellsOf) : [];
  const rows = [...new Map([...grouped(old), ...grouped(results.flatMap(rowsOf))]).values()].flat();
  return [heads, heads.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

/** Writes some scenes' figures into the marked tables. With `keepsOthers`, the rows of other scenes stay. */
export async function writeManual(results: readonly Result[], keepsOthers: boolean): Promise<void> {
  for (const filepath of PAGES) {
    const text = readFileSync(filepath, 'utf8').replace(MARKED, (_, mark: string, name: string, lines: string) => {
      if (!(name in TABLES)) throw new Error(`${filepath} asks for the table "${name}", which bench/tables.ts lacks.`);
      return mark + renewed(TABLES[name], lines, results, keepsOthers);
    });
    writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  }
}
