import { readXml } from "./xml.ts";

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
