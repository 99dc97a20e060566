import { Parser } from "saxen";
import { damaged } from "./archive.ts";

/** Reads an attribute of the element just opened, by its name without any prefix. */
export type Attributes = (name: string) => string | undefined;

export interface XmlListener {
  open(element: string, attributes: Attributes): void;
  /** `text` is what stood between the element's last tag and its end. */
  close?(element: string, text: string): void;
}

/** Streams through a part of a workbook. Entities that a document declares for itself are never expanded. */
export function readXml(xml: string, file: string, listener: XmlListener): void {
  const parser = new Parser();
  let text = "";
  let depth = 0;
  parser.on("openTag", (name, readAttributes, decode) => {
    text = "";
    depth++;
    listener.open(withoutPrefix(name), (wanted) => {
      const attributes = readAttributes();
      if (Object.hasOwn(attributes, wanted)) return decode(attributes[wanted]);
      for (const key in attributes) if (withoutPrefix(key) === wanted) return decode(attributes[key]);
      return undefined;
    });
  });
  parser.on("text", (piece, decode) => {
    text += decode(piece);
  });
  parser.on("cdata", (piece) => {
    text += piece;
  });
  parser.on("closeTag", (name) => {
    depth--;
    listener.close?.(withoutPrefix(name), text);
  });
  parser.on("error", () => {
    throw damaged(file);
  });
  parser.parse(xml);
  if (depth !== 0) throw damaged(file);
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Joins the runs of one rich text, without its phonetic guides. */
export class RichText {
  private text = "";
  private isPhonetic = false;

  open(element: string): void {
    if (element === "rPh") this.isPhonetic = true;
  }

  close(element: string, text: string): void {
    if (element === "rPh") this.isPhonetic = false;
    else if (element === "t" && !this.isPhonetic) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}
