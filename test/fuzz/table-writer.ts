import { strToU8, zipSync } from "fflate";
import { extremeNumber } from "./figures.ts";
import { mutateBytes, mutateText } from "./mutate.ts";
import { type Random, times } from "./random.ts";

type Rows = (string | number)[][];

const ODD_CELLS = [
  ...'|-|NA|#N/A|#DIV/0!|Total|(12)|−3|4.5%|€ 1.234,5|1,234|1.234|1\'234.5|1e999|1e|.|"|a"b|12 months|Dev 0'.split("|"),
  ..."2021Q3|2021-02-30|31/12/2021|Jan-21|202113|9999|0000|__proto__|é😀|sep=;|a\nb|\t| ".split("|"),
  "9".repeat(400),
];

/** A triangle in the wide or the long layout, with headers that the fuzzer's specs read. */
function cleanRows(random: Random): Rows {
  const size = 2 + random.below(5);
  const amount = (age: number) => Math.round(1e5 * (age + 1 + random.fraction())) / 100 + 0.125;
  if (random.chance(0.5)) {
    const header = ["origin", ...times(size, (age) => `${12 * (age + 1)} months`)];
    return [header, ...times(size, (origin) => [2015 + origin, ...times(size - origin, amount)])];
  }
  const cells = times(size, (origin) => times(size - origin, (age) => [2015 + origin, age + 1, amount(age)]));
  return [["origin", "lag", "paid"], ...cells.flat()];
}

function spoilt(rows: Rows, random: Random): Rows {
  const cell = () => (random.chance(0.5) ? random.pick(ODD_CELLS) : Number(extremeNumber(random)));
  for (let left = random.below(5); left > 0; left--) {
    const row = random.pick(rows);
    random.oneOf<unknown>(
      () => row.splice(random.below(row.length), 1, cell()),
      () => row.splice(random.below(row.length), 1, cell()),
      () => row.splice(random.below(row.length + 1), random.below(2), ...times(random.below(2), cell)),
      () => rows.splice(random.below(rows.length + 1), 0, random.chance(0.5) ? [...row] : times(random.below(4), cell)),
    );
  }
  return rows;
}

function delimited(rows: Rows, random: Random) {
  const [separator, group, decimal] = random.pick([
    [",", "", "."],
    [",", ",", "."],
    [";", ".", ","],
    [";", "\u00a0", ","],
    ["\t", "'", "."],
  ]);
  const spelt = (cell: string | number) => {
    const isAmount = typeof cell === "number" && !Number.isInteger(cell) && Math.abs(cell) > 1e3;
    if (!isAmount) return String(cell);
    return cell
      .toFixed(3)
      .replace(".", decimal)
      .replace(/\d(?=\d{3}\D)/, `$&${group}`);
  };
  const quoted = (text: string) =>
    /["\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  const lines = rows.map((row) => row.map((cell) => quoted(spelt(cell))).join(separator));
  const text = [...random.pick([[], [`sep=${separator}`], ["Sinistres payés", ""]]), ...lines].join(
    random.pick(["\n", "\r\n", "\r"]),
  );
  const mark = random.pick(["", "\ufeff"]);
  return random.oneOf<Uint8Array>(
    () => Buffer.from(mark + text),
    () => Buffer.from(text, "latin1"),
    () => Buffer.from(mark + text, "utf16le"),
    () => Buffer.from(mark + text, "utf16le").swap16(),
  );
}

export function workbook(rows: Rows, random: Random, edit: (xml: string) => string) {
  const texts: string[] = [];
  const cell = (content: string | number, column: number, row: number) => {
    const place = random.chance(0.9) ? ` r="${String.fromCharCode(65 + column)}${row + 1}"` : "";
    if (typeof content === "number") return `<c${place} s="0"><v>${content}</v></c>`;
    if (random.chance(0.5)) return `<c${place} t="inlineStr"><is><t>${content}</t></is></c>`;
    return `<c${place} t="s"><v>${texts.push(content) - 1}</v></c>`;
  };
  const sheet = rows.map(
    (row, at) => `<row r="${at + 1}">${row.map((each, column) => cell(each, column, at)).join("")}</row>`,
  );
  const parts = {
    "xl/workbook.xml": '<workbook><workbookPr date1904="0"/><sheets><sheet name="Paid" r:id="s"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="s" Type="r/worksheet" Target="worksheets/1.xml"/></Relationships>',
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    "xl/sharedStrings.xml": `<sst>${texts.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    "xl/worksheets/1.xml": `<worksheet><sheetData>${sheet.join("")}</sheetData></worksheet>`,
  };
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(edit(xml))]);
  return zipSync(Object.fromEntries(files), { level: random.pick([0, 6] as const), mtime: "2020-01-01" });
}

export interface TableFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** What it holds, if it is as a spreadsheet might save it. */
  readonly rows?: Rows;
}

export function tableFile(random: Random): TableFile {
  const isClean = random.chance(0.25);
  const rows = isClean ? cleanRows(random) : spoilt(cleanRows(random), random);
  const edit = (xml: string) => {
    if (isClean || random.chance(0.8)) return xml;
    const dated = xml.replace(/s="0"/g, (style) => (random.chance(0.3) ? 's="1"' : style));
    return random.oneOf(
      () => dated,
      () => dated.replace(/\d+/g, (old) => (random.chance(0.03) ? extremeNumber(random) : old)),
      () => mutateText(xml, xml, random),
    );
  };
  const isWorkbook = random.chance(0.4);
  const bytes = isWorkbook ? workbook(rows, random, edit) : delimited(rows, random);
  const name = isWorkbook ? "paid.xlsx" : "paid.csv";
  if (isClean) return { name, bytes, rows };
  return { name, bytes: random.chance(0.3) ? mutateBytes(bytes, random) : bytes };
}
