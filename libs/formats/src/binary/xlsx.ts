// A sheet of a workbook as tab-separated text, with each row on the line of its own number.
import { limits } from '../limits.js';
import { quoted, refuse, refuseSize } from '../text/refusal.js';
import { builtInFormat, formatted } from './xlsx-formats.js';
import { eachElement, type XmlElement } from './xml.js';
import { refuseUnpackedSize, type Archive } from './zip.js';

export const WORKBOOK_PART = 'xl/workbook.xml';

interface Workbook {
  /** Those that are not hidden. */
  readonly sheets: { readonly name: string; readonly part: string }[];
  readonly strings: string[];
  /** The format of each style. */
  readonly formats: string[];
  isFrom1904: boolean;
  /** A program that writes formulas but cannot work them out says so. */
  isUncalculated: boolean;
}

/** A part that the archive lacks is empty. */
const eachIn = async (archive: Archive, part: string, visit: (element: XmlElement) => void): Promise<void> =>
  eachElement((await archive.get(part)?.()) ?? new Uint8Array(), visit);

const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true';
/** `rPh` holds a guide to pronunciation. */
const isText = ({ name, parent }: XmlElement): boolean => name === 't' && parent?.name !== 'rPh';

async function workbookOf(archive: Archive): Promise<Workbook> {
  const book: Workbook = { sheets: [], strings: [], formats: [], isFrom1904: false, isUncalculated: false };
  const parts = new Map<string | undefined, string>();
  await eachIn(archive, 'xl/_rels/workbook.xml.rels', ({ attributes: { Id, Target = '' } }) =>
    parts.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`),
  );
  await eachIn(archive, WORKBOOK_PART, ({ name, attributes }) => {
    book.isFrom1904 ||= isTrue(attributes.date1904);
    book.isUncalculated ||= isTrue(attributes.fullCalcOnLoad);
    if (name === 'sheet' && (attributes.state ?? 'visible') === 'visible')
      book.sheets.push({ name: attributes.name ?? '', part: parts.get(attributes.id) ?? '' });
  });
  const codes = new Map<string | undefined, string | undefined>();
  await eachIn(archive, 'xl/styles.xml', ({ parent, attributes: { numFmtId, formatCode } }) => {
    if (parent?.name === 'numFmts') codes.set(numFmtId, formatCode);
    if (parent?.name === 'cellXfs') book.formats.push(codes.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
  });
  let string = '';
  await eachIn(archive, 'xl/sharedStrings.xml', (element) => {
    if (isText(element)) string += element.text;
    if (element.name !== 'si') return;
    book.strings.push(string);
    string = '';
  });
  return book;
}

function cellText({ attributes: { t = 'n', s } }: XmlElement, value: string, book: Workbook): string {
  if (t === 'n' && value !== '') return formatted(value, book.formats[Number(s ?? 0)] ?? '', book.isFrom1904);
  if (t === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
  const text = (t === 's' && value !== '' ? book.strings[Number(value)] : value).replace(
    /_x000D_|[\t\r\n]/g,
    ' ',
  );
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** From 0, for a reference such as AB12. */
const columnOf = (reference: string): number =>
  [...reference.replace(/\d+$/, '')].reduce((number, letter) => 26 * number + parseInt(letter, 36) - 9, 0) -
  1;

async function linesOfSheet(archive: Archive, part: string, book: Workbook): Promise<string[]> {
  const lines: string[] = [];
  let cells: string[] = [];
  let [value, isFormula, column, row, characters] = ['', false, -1, 0, 0];
  await eachIn(archive, part, (element) => {
    const { name, attributes, text } = element;
    if (name === 'v' || isText(element)) value += text;
    else if (name === 'f') isFormula ||= element.parent?.name === 'c';
    else if (name === 'c') {
      if (isFormula && attributes.t !== 'str' && (value === '' || (value === '0' && book.isUncalculated)))
        refuse(
          `the formula in cell ${quoted(attributes.r ?? '')} was never worked out. Open the workbook in a spreadsheet, and save it again.`,
        );
      column = attributes.r ? columnOf(attributes.r) : column + 1;
      const cell = cellText(element, value, book);
      if (cell !== '' && !(column >= 0 && column < limits.columns))
        refuseSize(
          `the sheet has more than the limit of ${limits.columns} columns. Delete those that are not needed.`,
        );
      if (cell !== '') cells[column] = cell;
      if ((characters += cell.length) > limits.fileBytes) refuseUnpackedSize();
      [value, isFormula] = ['', false];
    } else if (name === 'row') {
      row = Number(attributes.r ?? row + 1);
      if (!(row >= 1 && row <= limits.fileLines))
        refuseSize(`the sheet has more than the limit of ${limits.fileLines} rows. Split it.`);
      if (cells.length > 0) lines[row - 1] = cells.join('\t');
      if ((characters += cells.length) > limits.fileBytes) refuseUnpackedSize();
      [cells, column] = [[], -1];
    }
  });
  return lines;
}

/** The first sheet with a number in it. A sheet of notes may come before it. */
export async function firstSheetOf(archive: Archive): Promise<{ sheet: string; text: string }> {
  const book = await workbookOf(archive);
  for (const { name, part } of book.sheets) {
    const lines = await linesOfSheet(archive, part, book);
    if (lines.some((line) => /(?:^|[\t,;])[+-]?\d[\d.,E+-]*(?:[\t;]|$)/i.test(line)))
      return { sheet: name, text: lines.join('\n') };
  }
  return refuse('no sheet of the workbook holds numbers. Hidden sheets are not read.');
}
