/** Degrees written with minutes and seconds, a degree sign, or N, S, E or W. */

export interface Angle {
  degrees: number;
  /** 0 for E or W, 1 for N or S. */
  axis?: 0 | 1;
}

const MAX_LENGTH = 40;
const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const DEGREES = String.raw`\s*(?:[°º˚]|deg|d|:|\s)\s*`;
const MINUTES = String.raw`\s*(?:['′’‘´]|m|:|\s)\s*`;
const SECONDS = String.raw`\s*(?:["″”“]|['′’´]{2})?`;
const SIGNED = new RegExp(
  `^([-+\u2212]?)${NUMBER}(?:${DEGREES}(?:${NUMBER}(?:${MINUTES}(?:${NUMBER}${SECONDS})?)?)?)?$`,
  'i',
);

/** `undefined` for anything else, a plain number included. */
export function readAngle(cell: string): Angle | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  // In 27d28m12s the s is for seconds, not for south.
  const text = cell.replace(/(m\s*[\d.,]+)s/, '$1"');
  const [, before, body, after] = /^([NSEW]?)\s*(.*?)\s*([NSEW]?)$/i.exec(text) ?? ['', '', '', ''];
  const letter = (before + after).toUpperCase();
  const match = SIGNED.exec(body);
  // Spaces alone do not make an angle: "27 28" is as likely two numbers, or one with its thousands apart.
  if (!match || letter.length > 1 || (letter === '' && !/[^-+\u2212\d.,\s]|^\S+ \d\d? \d\d?([.,]\d+)?$/.test(body)))
    return undefined;
  const parts = (match.slice(2) as (string | undefined)[]).flatMap((part) =>
    part === undefined ? [] : [Number(part.replace(',', '.'))],
  );
  const [degrees, minutes = 0, seconds = 0] = parts;
  const hasMinus = match[1] !== '' && match[1] !== '+';
  if (minutes >= 60 || seconds > 60 || !parts.slice(0, -1).every(Number.isInteger) || (hasMinus && /[NE]/.test(letter)))
    return undefined;
  const size = parts.length === 1 ? degrees : (3600 * degrees + 60 * minutes + seconds) / 3600;
  return {
    degrees: hasMinus || /[SW]/.test(letter) ? -size : size,
    axis: letter === '' ? undefined : /[EW]/.test(letter) ? 0 : 1,
  };
}
