const DAY = 86_400_000;
/** The serial number of 1 January 1970 in each of Excel's two date systems. */
const UNIX_EPOCH = { from1900: 25_569, from1904: 24_107 };
const LAST_SERIAL = 2_957_003;

/** `2024-07-31`, with the time where there is one. A number that is no date stays a number. */
export function isoDate(serial: number, from1904: boolean): string | number {
  if (serial < (from1904 ? 0 : 1) || serial > LAST_SERIAL) return serial;
  // Excel counts a 29 February 1900 that never was.
  const epoch = from1904 ? UNIX_EPOCH.from1904 : UNIX_EPOCH.from1900 - (serial < 60 ? 1 : 0);
  const instant = new Date(Math.round(((serial - epoch) * DAY) / 1000) * 1000);
  return instant.toISOString().slice(0, 19).replace("T00:00:00", "");
}
