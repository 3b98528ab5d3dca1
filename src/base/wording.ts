import { plainDecimal, roundToDigits } from './decimal.js';

/** 1234567.5 as "1,234,567.5", in every locale. */
export function grouped(value: number): string {
  return plainDecimal(value).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** A measure for a message: whole when large, else to four digits. */
export function rounded(value: number): string {
  return plainDecimal(Math.abs(value) >= 1000 ? Math.round(value) : roundToDigits(value, 4));
}

/** "1 set", "1,200 sets". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b and c", cut short after `most` items. */
export function listed(items: readonly (string | number)[], conjunction = 'and', most = 12): string {
  const shown = items.slice(0, most).map(String);
  if (items.length > most) shown.push(`${grouped(items.length - most)} more`);
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** Users' text inside a message: quoted, short, and free of codes that a terminal would act on. */
export function quoted(text: string): string {
  return `"${printable(text)}"`;
}

export function printable(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return short.replace(/\p{Cc}/gu, (code) => `\\x${code.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
