import { readXml } from "./xml.ts";

const DAY = 86_400_000;
/** The serial number of 1 January 1970 in each of Excel's two date systems. */
const UNIX_EPOCH = { from1900: 25_569, from1904: 24_107 };
const LAST_SERIAL = 2_957_003;

/** For each cell style, whether it shows a number as a date. */
export function dateStyles(styles: string, file: string): boolean[] {
  const customFormats = new Map<number, boolean>();
  const formatIds: number[] = [];
  let section = "";
  readXml(styles, file, {
    open(element, attributes): void {
      if (["numFmts", "cellXfs", "cellStyleXfs", "cellStyles", "dxfs"].includes(element)) section = element;
      const id = Number(attributes("numFmtId"));
      if (section === "numFmts" && element === "numFmt")
        customFormats.set(id, showsDate(attributes("formatCode") ?? ""));
      if (section === "cellXfs" && element === "xf") formatIds.push(id);
    },
  });
  return formatIds.map((id) => customFormats.get(id) ?? isBuiltInDate(id));
}

/** ECMA-376 part 1, 18.8.30. Those from 27 up are the East Asian ones. */
function isBuiltInDate(id: number): boolean {
  return (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);
}

function showsDate(format: string): boolean {
  const codes = format.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  return /[dy]|mmm/i.test(codes) && !/[#?]|general|standard/i.test(codes);
}

/** `2024-07-31`, with the time where there is one. A number that is no date stays a number. */
export function isoDate(serial: number, from1904: boolean): string | number {
  if (serial < (from1904 ? 0 : 1) || serial > LAST_SERIAL) return serial;
  // Excel counts a 29 February 1900 that never was.
  const epoch = from1904 ? UNIX_EPOCH.from1904 : UNIX_EPOCH.from1900 - (serial < 60 ? 1 : 0);
  const instant = new Date(Math.round(((serial - epoch) * DAY) / 1000) * 1000);
  return instant.toISOString().slice(0, 19).replace("T00:00:00", "");
}
