// CSV as RFC 4180 has it, and as spreadsheets and people really write it.
import { show } from '../errors.ts';
import { checkLimit, invalid } from './problems.ts';

export interface Table {
  /** A table that starts with a row of numbers is a grid, and has none. */
  readonly header: readonly string[] | undefined;
  readonly rows: readonly TableRow[];
  readonly separator: string;
}

export interface TableRow {
  readonly line: number;
  readonly cells: string[];
  /** Whether it starts with a `#` that is not in quotes. */
  readonly isMarked: boolean;
}

const SEPARATORS = ['\t', ';', ',', '|'];
const MAX_CELLS = 2 ** 22;

/** `text` has only `\n` for its line ends. */
export function parseTable(text: string, isTabbed: boolean): Table {
  // Excel reads and writes a first line that names the separator.
  const [declaration = '', declared] = /^"?sep=(.)"?[^\S\n]*(?=\n|$)/i.exec(text) ?? [];
  const body = text.slice(declaration.length);
  const separator = declared ?? (isTabbed && body.includes('\t') ? '\t' : findSeparator(body));
  const rows = withoutComments(splitRows(body, separator));
  if (rows.length === 0) return { header: [], rows, separator };

  // A spreadsheet pads every row to the widest that was ever touched.
  const width = rows.reduce((most, row) => Math.max(most, filledWidth(row)), 0);
  checkLimit(width * rows.length, MAX_CELLS, 'cells');
  const [first] = rows;
  const isGrid = first.cells.every((cell) => /^(-?[\d.]+)?$/.test(cell));
  const odd = rows.find((row) => row.cells.length < width || (!isGrid && filledWidth(row) > filledWidth(first)));
  const longer = odd === first ? rows.find((row) => filledWidth(row) === width) : odd;
  if (longer) {
    const expected = isGrid ? first.cells.length : filledWidth(first);
    const found = Math.min(longer.cells.length, width);
    invalid(
      `line ${longer.line} has ${found} cells, but line ${first.line} has ${expected}. Remove any title or note, give every column a name, and put a cell that holds ${show(separator)} in quotes.`,
    );
  }
  for (const { cells } of rows) cells.length = width;
  return isGrid
    ? { header: undefined, rows, separator }
    : { header: checkHeader(first, rows), rows: rows.slice(1), separator };
}

const filledWidth = ({ cells }: TableRow): number => cells.findLastIndex((cell) => cell !== '') + 1;

function checkHeader({ line, cells }: TableRow, rows: readonly TableRow[]): string[] {
  const seen = new Set<string>();
  for (const [column, name] of cells.entries()) {
    // The corner of a table with named rows is often left blank.
    if (name === '' && column > 0 && rows.some((row) => row.cells[column] !== ''))
      invalid(`column ${column + 1} has no name on line ${line}. Name it, or remove any title above the header.`);
    if (name !== '' && seen.has(name))
      invalid(`line ${line} names the column ${show(name)} twice. The first row must be a header.`);
    seen.add(name);
  }
  return cells;
}

/** The one that parts most of the first lines into equal numbers of cells, and does so from the top. */
function findSeparator(text: string): string {
  const lines = text
    .slice(0, 100_000)
    .replace(/"[^"]*"/g, 'x')
    .split('\n')
    .filter((line) => line.trim() !== '' && !/^\s*#( |[^\t;,|]*$)/.test(line))
    .slice(0, 50);
  const scores = SEPARATORS.map((separator) => {
    const counts = lines.map((line) => line.split(separator).length);
    const fromTop = counts[0] > 1 ? counts.filter((count) => count === counts[0]).length : 0;
    // Under a title, no separator is on the first line. Only a certain one is worth a message about that.
    const underTitle = separator !== '|' && counts.length > 2 && counts.slice(1).every((count) => count > 1);
    return fromTop || (underTitle ? 0.5 : 0);
  });
  const best = Math.max(...scores);
  return best > 0 ? SEPARATORS[scores.indexOf(best)] : ',';
}

/** Rows with nothing in them are left out. Spaces around a cell count only inside its quotes. */
function splitRows(text: string, separator: string): TableRow[] {
  const rows: TableRow[] = [];
  let [at, line, cellCount] = [0, 1, 0];
  const isEnd = (): boolean => at >= text.length || text[at] === separator || text[at] === '\n';
  const skipSpaces = (): void => {
    while (!isEnd() && text[at].trim() === '') at++;
  };
  const readQuoted = (): string => {
    let end = text.indexOf('"', at + 1);
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    if (end < 0) invalid(`a quote on line ${line} is never closed. Is the file truncated?`);
    const cell = text.slice(at + 1, end).replaceAll('""', '"');
    at = end + 1;
    skipSpaces();
    if (!isEnd()) invalid(`line ${line} has text after a closing quote. Write a quote inside quotes as "".`);
    line += cell.split('\n').length - 1;
    return cell;
  };
  for (; at < text.length; line++) {
    skipSpaces();
    const row = { line, cells: [] as string[], isMarked: text[at] === '#' };
    do {
      checkLimit(++cellCount, MAX_CELLS, 'cells');
      skipSpaces();
      const start = at;
      if (text[at] === '"') row.cells.push(readQuoted());
      else {
        while (!isEnd()) at++;
        row.cells.push(text.slice(start, at).trim());
      }
    } while (text[at++] === separator);
    if (filledWidth(row) > 0) rows.push(row);
  }
  return rows;
}

/** A `#` may also start a colour or a column's name, so only `# ` or a lone cell makes a comment. */
function withoutComments(rows: readonly TableRow[]): TableRow[] {
  const width = rows.find(({ isMarked }) => !isMarked)?.cells.length ?? 0;
  return rows.filter((row) => {
    if (!row.isMarked) return true;
    const isSpaced = /^#+\s/.test(row.cells[0]);
    if (isSpaced && width > 1 && filledWidth(row) === width)
      invalid(`line ${row.line} could be a comment or a row. Put its first cell in quotes, or reword the comment.`);
    return !isSpaced && (row.cells.length > 1 || (width === 1 && row.cells[0] !== '#'));
  });
}
