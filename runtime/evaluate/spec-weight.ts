import { Comment, Digits, scan } from "../../language/syntax/scanner.ts";

// Measured: what a word or a sign comes to once it is parsed, checked and evaluated; and a number in a list, which is kept compactly.
const BYTES_PER_PIECE = 620;
const BYTES_PER_LISTED_PIECE = 35;
const BYTES_PER_LISTED_SIGN = 120;
/** Up to this length, a guess from the length serves. */
const SHORT = 200_000;
const BYTES_PER_CHARACTER = 60;

/** The memory that a spec will take, found without parsing it. */
export function weightOf(text: string): number {
  if (text.length <= SHORT) return BYTES_PER_CHARACTER * text.length;
  let bytes = 0;
  let isInList = false;
  for (const { tokenType, image } of scan(text)) {
    if (tokenType === Comment) continue;
    isInList = image === "[" || (isInList && (tokenType === Digits || image === "," || image === "-"));
    bytes +=
      !isInList || image === "[" ? BYTES_PER_PIECE : image === "-" ? BYTES_PER_LISTED_SIGN : BYTES_PER_LISTED_PIECE;
  }
  return bytes;
}
