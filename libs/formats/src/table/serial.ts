// A spreadsheet's dates, which count days.
export const DAY_S = 86_400;
export const SERIAL_1970_DAYS = 25_569;
export const SERIAL_1970_DAYS_FROM_1904 = 24_107;

/** The serial number of 1 January 1970, by the unit that a heading names. Old workbooks of the Mac start in 1904. */
export const SERIAL_EPOCHS: ReadonlyMap<string, number> = new Map([
  ['serial', SERIAL_1970_DAYS],
  ['excel', SERIAL_1970_DAYS],
  ['serial1904', SERIAL_1970_DAYS_FROM_1904],
]);

/** From 1954 to 2119. */
export const mayBeSerial = (days: number): boolean => days >= 20_000 && days <= 80_000;

/** To the whole second where the digits written allow it, and else to the millisecond. */
export function secondsOfDays(days: number, epochDays = 0): number {
  const seconds = (days - epochDays) * DAY_S;
  const decimals = String(days).split('.')[1]?.length ?? 0;
  const isWhole = Math.abs(seconds - Math.round(seconds)) <= (DAY_S / 2) * 10 ** -decimals;
  return isWhole ? Math.round(seconds) : Math.round(seconds * 1000) / 1000;
}
