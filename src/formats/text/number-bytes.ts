/** Decimal numbers straight from bytes, correctly rounded: the same double that `Number` gives. */

const ZERO = 0x30;
const MINUS = 0x2d;
const PLUS = 0x2b;
const LOWER_E = 0x65;
/** Every power of ten up to 10^22 is a double. */
const POWERS = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
/** Whole numbers of this many digits are doubles too, so one division or product rounds them correctly. */
const EXACT_DIGITS = 15;
const SPLITTER = 2 ** 27 + 1;

const NOT_A_NUMBER = -1;
const ZEROS = 0x30303030;

/**
 * Parses the number at `start` into `out[slot]`, and returns where it ends, or -1 if there is none.
 * `mark` is the decimal mark. A byte that is no part of a number must follow, and three more of any kind.
 * `view` is of the same bytes.
 */
// prettier-ignore
export function parseNumber(
  bytes: Uint8Array, view: DataView, start: number, mark: number, out: Float64Array, slot: number,
): number {
  const isNegative = bytes[start] === MINUS;
  const first = isNegative ? (start + 1) | 0 : start;
  let at = first;
  let digit: number;
  let whole = fourDigits(view, at);
  if (whole < 0) whole = 0;
  else at = (at + 4) | 0;
  for (; (digit = bytes[at] ^ ZERO) < 10; at = (at + 1) | 0) whole = (Math.imul(whole, 10) + digit) | 0;
  const wholeDigits = (at - first) | 0;
  let fraction = 0;
  let decimals = 0;
  if ((digit ^ ZERO) === mark) {
    const point = (at = (at + 1) | 0);
    fraction = fourDigits(view, at);
    if (fraction < 0) fraction = 0;
    else at = (at + 4) | 0;
    for (; (digit = bytes[at] ^ ZERO) < 10; at = (at + 1) | 0) fraction = (Math.imul(fraction, 10) + digit) | 0;
    decimals = (at - point) | 0;
  }
  const isShort = wholeDigits > 0 && wholeDigits <= 9 && decimals <= 9 && wholeDigits + decimals <= EXACT_DIGITS;
  if (!isShort || ((digit ^ ZERO) | 0x20) === LOWER_E) return parseLongNumber(bytes, start, mark, out, slot);
  const power = POWERS[decimals];
 const value = (whole * power + fraction) / power;
  out[slot] = isNegative ? -value : value;
  return at;
}

/** The value of the four bytes at `at`, all at once; -1 unless all are digits. */
function fourDigits(view: DataView, at: number): number {
  const digits = view.getInt32(at, true) ^ ZEROS;
  if (((digits | (digits + 0x06060606)) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (Math.imul(pairs, 100) + (pairs >> 16)) & 0xffff;
}

/** Numbers with a plus sign, an exponent, or the 16 to 19 digits with which programs write a double in full. */
function parseLongNumber(bytes: Uint8Array, start: number, mark: number, out: Float64Array, slot: number): number {
  let at = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  const first = at;
  let point = -1;
  // The significant digits: up to 15 in `head`, and the next `tailDigits` in `tail`.
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  for (; ; at++) {
    const digit = bytes[at] ^ ZERO;
    if (digit >= 10) {
      if (bytes[at] !== mark || point >= 0) break;
      point = at;
    } else if (head < 1e14) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (at - first === (point < 0 ? 0 : 1)) return NOT_A_NUMBER;
  let decimals = point < 0 ? 0 : at - point - 1;
  if ((bytes[at] | 0x20) === LOWER_E) {
    const sign = bytes[++at] === MINUS ? -1 : 1;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    const exponentStart = at;
    let exponent = 0;
    for (; (bytes[at] ^ ZERO) < 10; at++) exponent = exponent * 10 + (bytes[at] ^ ZERO);
    if (at === exponentStart) return NOT_A_NUMBER;
    decimals -= sign * exponent;
  }
  let value = NaN;
  if (tailDigits === 0 && Math.abs(decimals) < POWERS.length) {
    value = decimals < 0 ? head * POWERS[-decimals] : head / POWERS[decimals];
  } else if (tailDigits <= 4 && decimals >= 0 && decimals < POWERS.length) {
    value = divideExactly(head, POWERS[tailDigits], tail, POWERS[decimals]);
  }
  if (Number.isNaN(value)) value = Number(new TextDecoder().decode(bytes.subarray(first, at)).replace(',', '.'));
  out[slot] = bytes[start] === MINUS ? -value : value;
  return at;
}

/** The double nearest to (head · shift + tail) / divisor, or NaN where that is too near a tie to be sure. */
function divideExactly(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const guess = high / divisor;
  const back = guess * divisor;
  const correction = (high - back - productError(guess, divisor, back) + low) / divisor;
  const doubt = guess * 2 ** -80;
  const result = guess + (correction - doubt);
  return result === guess + (correction + doubt) ? result : NaN;
}

/** What rounding took from the product of a and b (Dekker 1971, Numerische Mathematik 18). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}
