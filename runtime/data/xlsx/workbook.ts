import { DomainError } from "../../numerics/domain-error.ts";
import { buildTable } from "../build-table.ts";
import { EMPTY, type Grid } from "../grid.ts";
import { quoteCell } from "../operations.ts";
import type { Table, TableOptions } from "../table.ts";
import { type Archive, damaged, openArchive } from "./archive.ts";
import { dateStyles } from "./dates.ts";
import { readSheet, type Shared } from "./sheet.ts";
import { RichText, readXml } from "./xml.ts";

interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type: `worksheet`, `styles`. */
  readonly kind: string | undefined;
  readonly path: string;
}

interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isVisible: boolean;
}

/** The table on the sheet that is named, else on the first visible sheet that holds figures. */
export function readWorkbook(bytes: Uint8Array, file: string, { sheet, decimal }: TableOptions): Table {
  const archive = openArchive(bytes, file);
  const { sheets, shared } = readContents(archive, file);
  const gridOf = ({ name, path }: Sheet): Grid => {
    const xml = archive(path);
    if (xml === undefined) throw damaged(file);
    return readSheet(xml, `${file}, sheet ${quoteCell(name)}`, shared);
  };
  if (sheet !== undefined) return buildTable(gridOf(sheetNamed(sheet, sheets, file)), decimal, false);

  const visible = sheets.some((each) => each.isVisible) ? sheets.filter((each) => each.isVisible) : sheets;
  let chosen: { sheet: Sheet; grid: Grid } | undefined;
  for (const each of visible) {
    const grid = gridOf(each);
    const isTable = holdsFigures(grid);
    if (isTable || !chosen) chosen = { sheet: each, grid };
    if (isTable) break;
  }
  if (!chosen) throw damaged(file);
  const table = buildTable(chosen.grid, decimal, false);
  const otherSheets = visible.filter((each) => each !== chosen.sheet).map((each) => each.name);
  return { ...table, origin: table.origin && { ...table.origin, otherSheets } };
}

function holdsFigures(grid: Grid): boolean {
  const hasNumbers = grid
    .columns()
    .some((column) => column.kinds.some((kind, row) => kind !== EMPTY && column.isNumberAt(row)));
  return hasNumbers && grid.rowCount > 1;
}

function sheetNamed(name: string, sheets: readonly Sheet[], file: string): Sheet {
  const key = (text: string): string => text.trim().normalize("NFC").toLowerCase();
  const sheet = sheets.find((each) => each.name === name) ?? sheets.find((each) => key(each.name) === key(name));
  if (sheet) return sheet;
  const names = sheets.slice(0, 100).map((each) => quoteCell(each.name));
  throw new DomainError("bad-data", `${file} has no sheet ${quoteCell(name)}; it has ${names.join(", ")}`, "sheet");
}

function readContents(archive: Archive, file: string): { sheets: Sheet[]; shared: Shared } {
  const path =
    relationshipsOf(archive, "", file).find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  const workbook = path.endsWith(".xml") ? archive(path) : undefined;
  if (workbook === undefined) throw damaged(file);
  const relationships = relationshipsOf(archive, path, file);
  const worksheets = new Map(
    relationships.filter(({ kind }) => kind === "worksheet").map((each) => [each.id, each.path]),
  );

  const sheets: Sheet[] = [];
  let datesFrom1904 = false;
  readXml(workbook, file, {
    open(element, attributes): void {
      if (element === "workbookPr") datesFrom1904 ||= ["1", "true"].includes(attributes("date1904") ?? "");
      const path = element === "sheet" ? worksheets.get(attributes("id")) : undefined;
      if (path === undefined) return;
      sheets.push({
        name: attributes("name") ?? "",
        path,
        isVisible: (attributes("state") ?? "visible") === "visible",
      });
    },
  });
  if (sheets.length === 0) throw damaged(file);

  const part = (wanted: string): string =>
    archive(relationships.find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`) ?? "<none/>";
  const texts = sharedTexts(part("sharedStrings"), file);
  return { sheets, shared: { file, texts, dateStyles: dateStyles(part("styles"), file), datesFrom1904 } };
}

function relationshipsOf(archive: Archive, path: string, file: string): Relationship[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const relationships: Relationship[] = [];
  readXml(archive(`${folder}_rels/${path.slice(folder.length)}.rels`) ?? "<none/>", file, {
    open(element, attributes): void {
      const target = element === "Relationship" ? attributes("Target") : undefined;
      if (target === undefined) return;
      const path = target.startsWith("/") ? target.slice(1) : (folder + target).replace(/^[^/]+\/\.\.\//, "");
      relationships.push({ id: attributes("Id"), kind: attributes("Type")?.split("/").at(-1), path });
    },
  });
  return relationships;
}

function sharedTexts(xml: string, file: string): string[] {
  const texts: string[] = [];
  const rich = new RichText();
  readXml(xml, file, {
    open: (element) => rich.open(element),
    close(element, text): void {
      if (element === "si") texts.push(rich.take());
      else rich.close(element, text);
    },
  });
  return texts;
}
