export type DecimalMark = "." | ",";

/** What a cell is worth under each decimal mark; absent where that mark makes nonsense of it. */
export type Readings = Readonly<Record<DecimalMark, number | undefined>>;

const CODES = "CHF|EUR|USD|GBP|CAD|AUD|NZD|JPY|CNY|HKD|SGD|INR|ZAR|BRL|MXN|SEK|NOK|DKK|PLN|CZK|HUF";
const CURRENCY = `(?:[A-Z]{0,2}\\$|[¢-¥₠-₿฿￠￡￥￦円元]|${CODES}|S?Fr\\.|kr\\.?|zł|Kč|Ft)`;
const CURRENCY_SIGN = new RegExp(` ?${CURRENCY} ?`);
const NEEDS_RESPELLING = new RegExp(`[^ -~]|  |${CURRENCY}`);
const SIGNED = /^(\()? ?([-+])? ?([\d.,](?:[\d.,' ]*\d)?)([eE][-+]?\d+)? ?(%)? ?(-)? ?(\))? ?(%)?$/;
/** Groups are of three digits, or in the Indian way of two before the last. */
const DIGITS: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};
/** What a ledger has by the million, and can be read only one way: `1.234,56`, `-12,5`, `1,234.50`. */
const AMOUNT = /^(-?)(\d{1,15}|[1-9]\d{0,2}(?:(?:\.\d{3}){1,4}|(?:,\d{3}){1,4}))([.,])(\d\d?)$/;
const MISSING = new RegExp(
  `^(?:|(?:${CURRENCY}\\s*)?[-‐-―−](?:\\s*${CURRENCY})?|NA|#?[Nn]/[Aa]|n\\.a\\.|#NV|#N/[BD]|NaN|nan|NULL|null)$`,
);
const WORD = new RegExp(`^(?!${CURRENCY})[A-Za-z]`);
const SCALE = "['’]?000['’]?s?|k|m|mn|bn|mio\\.?|tsd\\.?|thousands?|millions?";
const MEASURE =
  "%|units?:?|years?|yrs?|quarters?|months?|mths?|days?|date|count|yyyy|dd/mm/yyyy|yyyy-mm-dd|jahre?|monate?";
const UNIT = new RegExp(
  `^(?:in )?(?:[kmt]?${CURRENCY}(?: ?(?:${SCALE}))?|(?:${SCALE})(?: ?${CURRENCY})?|${MEASURE})$`,
  "i",
);
const LONGEST_NUMBER = 400;

/** For a trimmed cell. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** A unit or a scale, perhaps in brackets, as it stands under a header. */
export function isUnit(text: string): boolean {
  return text !== "000" && UNIT.test(text.replace(/^[([](.*)[)\]]$/, "$1"));
}

/** Digits that a number would not give back: `007`, or more of them than a double holds. */
export function isCode(text: string): boolean {
  return /^(?:0\d+|\d{16,})$/.test(text) && !/^[1-9]\d{0,14}0+$/.test(text);
}

/** Reads a trimmed cell as a number in any of the ways that spreadsheets write one. */
export function readingsOf(text: string): Readings | undefined {
  const [, minus, whole, mark, cents] = AMOUNT.exec(text) ?? [];
  if (whole !== undefined && !whole.includes(mark)) {
    const amount = Number(`${minus}${whole.length > 3 ? whole.replace(/\D/g, "") : whole}.${cents}`) + 0;
    return mark === "." ? { ".": amount, ",": undefined } : { ".": undefined, ",": amount };
  }
  if (text.length > LONGEST_NUMBER || WORD.test(text)) return undefined;
  const parts = SIGNED.exec(text) ?? (NEEDS_RESPELLING.test(text) ? SIGNED.exec(plainSpelling(text)) : null);
  if (!parts) return undefined;
  const [, open, sign, digits, exponent, percentInside, trailingMinus, close, percentOutside] = parts;
  const signs = [open, sign, trailingMinus].filter(Boolean).length;
  if (signs > 1 || !open !== !close || (percentInside && percentOutside)) return undefined;
  const negative = signs === 1 && sign !== "+";
  const percent = Boolean(percentInside ?? percentOutside);
  // Moving the exponent, where dividing would round, makes 3.1% the same double as 0.031.
  const power = Number(exponent?.slice(1) ?? 0) - (percent ? 2 : 0);
  const point = magnitude(digits, ".", power);
  const comma = magnitude(digits, ",", power);
  if (point === undefined && comma === undefined) return undefined;
  const signed = (size: number | undefined): number | undefined => (size && negative ? -size : size);
  // Nobody groups thousands in 4.125% or 1.234E+5.
  if ((percent || exponent) && point !== undefined && comma !== undefined && point !== comma) {
    return digits.includes(".") ? { ".": signed(point), ",": undefined } : { ".": undefined, ",": signed(comma) };
  }
  return { ".": signed(point), ",": signed(comma) };
}

function plainSpelling(text: string): string {
  const spelling = text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\s+/g, " ")
    .replace(/[‐-―−]/g, "-")
    .replace(/[’‘ʼ´]/g, "'");
  // A sign between digits, as in `1$234`, is left there to spoil the match.
  const sign = CURRENCY_SIGN.exec(spelling);
  if (!sign) return spelling;
  const [before, after] = [spelling.slice(0, sign.index), spelling.slice(sign.index + sign[0].length)];
  return /\d/.test(before) && /\d/.test(after) ? spelling : before + after;
}

function magnitude(digits: string, mark: DecimalMark, power: number): number | undefined {
  const parts = DIGITS[mark].exec(digits);
  if (!parts) return undefined;
  const whole = parts[1].replace(/\D/g, "");
  const size = Number(`${whole || 0}.${parts[3] ?? 0}e${power}`);
  return Number.isFinite(size) ? size : undefined;
}
