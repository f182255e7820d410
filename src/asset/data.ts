import { freezeData, parseLooseJson } from '../formats/loose-json.ts';
import { invalid } from '../formats/problems.ts';
import { parseTable } from '../formats/table.ts';
import { decodeUntrimmed } from '../formats/text.ts';
import { DataAsset } from './data-asset.ts';

export function loadData(path: string, form: DataAsset['form'], bytes: Uint8Array): DataAsset {
  // A copy, since a file source may lend its own memory, and Node's is a `Buffer`.
  if (form === 'bytes') return new DataAsset(path, form, new Uint8Array(bytes));
  // A game must not depend on the line ends that Git gave a checkout.
  const text = decodeUntrimmed(bytes).replace(/\r\n?/g, '\n');
  if (text.includes('\0'))
    invalid('it is binary, or text in UTF-32. Save it as UTF-8, or name it .bin to load its bytes.');
  if (form === 'text') return new DataAsset(path, form, text);
  if (form === 'json') return new DataAsset(path, form, freezeData(parseLooseJson(text.trimEnd())));

  const table = parseTable(text, /\.tsv$/i.test(path));
  const { header } = table;
  // Only the first column may have no name and yet hold something.
  const columns = [...(header?.entries() ?? [])].filter(
    ([column, name]) => name !== '' || (column === 0 && table.rows.some(({ cells }) => cells[0] !== '')),
  );
  const rows = table.rows.map(({ cells }) =>
    header ? Object.fromEntries(columns.map(([column, name]) => [name, cells[column]])) : cells,
  );
  return new DataAsset(path, form, freezeData(rows), {
    columns: header && columns.map(([, name]) => name),
    lines: table.rows.map(({ line }) => line),
    separator: table.separator,
  });
}
