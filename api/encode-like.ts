import { decodeText } from "../runtime/data/decode.ts";

type Encode = (text: string) => Buffer;

const UNICODE: readonly Encode[] = [
  (text) => Buffer.from(text, "utf8"),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
];

/** Node has no encoder for a code page, but a file shows the bytes of each of its own characters. */
function codePageOf(bytes: Uint8Array, text: string): Encode {
  const known = new Map<string, string>();
  let at = 0;
  for (const character of text) {
    const length = text.length === bytes.length || /[\0-\x7fｦ-ﾟ｡-･]/.test(character) ? 1 : 2;
    if (!known.has(character)) known.set(character, String.fromCharCode(...bytes.subarray(at, at + length)));
    at += length;
  }
  return (other) => Buffer.from(Array.from(other, (each) => known.get(each) ?? each).join(""), "latin1");
}

/** `text` in the encoding of the file that it is to replace; undefined if either would lose a character. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array | undefined {
  const earlier = decodeText(original);
  const fits = (encode: Encode): boolean => encode(earlier).equals(original);
  const marked = UNICODE.map((encode) => (each: string) => encode(`\ufeff${each}`));
  const encode = [...UNICODE, ...marked].find(fits) ?? [codePageOf(original, earlier)].find(fits);
  const bytes = encode?.(text);
  return bytes && decodeText(bytes) === text ? bytes : undefined;
}
