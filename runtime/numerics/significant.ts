/** Rounded to so many significant digits, as a number, so that it prints without trailing zeros. */
export function significant(figure: number, digits: number): number {
  return Number(figure.toPrecision(digits));
}
