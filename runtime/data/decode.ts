import { analyse } from "chardet";

const SAMPLE_BYTES = 4096;
/** Bytes 0x80 to 0x9F of Windows-1252, which Node 20's decoder takes for control characters. */
const WESTERN_EXTRAS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
/** How the letters of Windows-1250 look when read as Windows-1252: symbols inside words, or š and ž. */
const CENTRAL_EUROPEAN = /[a-zà-ÿ][¹³¾¿Ÿ\u009d][a-zà-ÿ]|[a-z]{2}[¹³¿]|[a-z][šž]|[šžŠŽ£¯Œ][a-z]{2}/;
/** The Windows code page for each family that chardet names. */
const OTHER_SCRIPTS: Readonly<Record<string, string>> = {
  "windows-1251": "windows-1251",
  "windows-1253": "windows-1253",
  "ISO-8859-7": "windows-1253",
  "windows-1255": "windows-1255",
  "ISO-8859-8": "windows-1255",
  "windows-1256": "windows-1256",
  Shift_JIS: "shift_jis",
  GB18030: "gb18030",
  Big5: "big5",
  "EUC-KR": "euc-kr",
};

/** The text of a file in UTF-8, UTF-16 or a Windows code page, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const declared = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (declared) return new TextDecoder(declared).decode(bytes);
  return decodeStrictly(bytes, "utf-8") ?? decodeCodePage(bytes);
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** In UTF-16 every digit and separator has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  let balance = 0;
  for (let at = 0; at < length; at++) if (bytes[at] === 0) balance += at % 2 === 1 ? 1 : -1;
  if (Math.abs(balance) <= length / 10) return undefined;
  return balance > 0 ? "utf-16le" : "utf-16be";
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A file does not say which code page it is in. Western European is assumed unless its words show otherwise. */
function decodeCodePage(bytes: Uint8Array): string {
  const words = accentedWords(bytes);
  const asWestern = decodeWestern(words);
  if (isOtherScript(asWestern)) {
    // A word or two is too little for chardet, so its guess must at least give letters; Cyrillic is the commonest.
    for (const encoding of [...analyse(words).map(({ name }) => OTHER_SCRIPTS[name]), "windows-1251"]) {
      const text = encoding ? decodeStrictly(bytes, encoding) : undefined;
      if (text !== undefined && !/(?:^|\P{L})\p{M}|[\p{Co}ｦ-ﾟ]{2}/u.test(text.slice(0, SAMPLE_BYTES))) return text;
    }
  }
  return CENTRAL_EUROPEAN.test(asWestern) ? new TextDecoder("windows-1250").decode(bytes) : decodeWestern(bytes);
}

function decodeWestern(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (control) => WESTERN_EXTRAS[control.charCodeAt(0) - 0x80]);
}

/** A sample of the words with a byte beyond ASCII, since digits and separators would drown the evidence. */
function accentedWords(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  let start = 0;
  let accented = false;
  for (let at = 0; at <= bytes.length && sample.length < SAMPLE_BYTES; at++) {
    // A no-break space sits between digits, not in words.
    const byte = at < bytes.length ? bytes[at] : 0;
    if (byte >= 0x40) {
      accented ||= byte >= 0x80 && byte !== 0xa0;
      continue;
    }
    if (accented) sample.push(...bytes.subarray(start, Math.min(at, start + 100)), 0x20);
    start = at + 1;
    accented = false;
  }
  return Uint8Array.from(sample);
}

/** Accents are scattered through a Latin word; in other scripts most bytes lie beyond ASCII. */
function isOtherScript(asWestern: string): boolean {
  const longWords = asWestern.split(" ").filter((word) => word.length >= 3);
  const letters = longWords.join("");
  return letters.replace(/[!-~]/g, "").length > 0.6 * letters.length;
}
