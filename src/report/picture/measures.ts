/** The coordinate ticks and the scale bar. */
import { decimalStep } from '../../base/decimal.js';
import { unitName } from '../../base/units.js';
import { grouped } from '../../base/wording.js';
import type { Scene } from '../scene.js';
import { ringOfBox, type Path } from './clip.js';
import type { Font } from './font.js';
import { LEFT, RIGHT, WIDTH, type Frame } from './frame.js';
import { element, group, INK, lines, rings, SMALL_SIZE, text, uprightText } from './svg.js';

const TICK = 3;
const LEAST_SPACING = 50;
const LABEL_GAP = 14;

interface Tick {
  /** On the page, along the tick's axis. */
  at: number;
  label: string;
}

/** With an exponent only where it is very large or very small. */
export function numberText(value: number): string {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-9 && Math.abs(value) < 1e15);
  return (isPlain ? grouped(value) : value.toExponential().replace('+', '')).replace(/^-/, '−');
}

/** The numbers of 1, 2 or 5 times a power of ten, rising over four powers from one that is at most `least`. */
function roundNumbers(least: number): number[] {
  const power = Math.floor(Math.log10(least));
  return [0, 1, 2, 3].flatMap((more) => [1, 2, 5].map((digit) => Number(`${digit}e${power + more}`)));
}

export function axes(frame: Frame, { crs, unit }: Scene, font: Font): string {
  const [, top, , bottom] = frame.box;
  const isInKm = unit === 1 && LEAST_SPACING / frame.scale > 500;
  const [across, up] = ticksOf(frame, isInKm ? 0.001 : 1, font);
  const name = isInKm ? 'km' : unit && unitName(unit);
  const [xTitle, yTitle] = (crs ? ['Easting', 'Northing'] : ['x', 'y']).map((axis) =>
    name ? `${axis} (${name})` : axis,
  );
  // prettier-ignore
  const marks = [
    ...across.map(({ at }): Path => [[at, bottom], [at, bottom + TICK]]),
    ...up.map(({ at }): Path => [[LEFT - TICK, at], [LEFT, at]]),
  ];
  return group('axes', { 'text-anchor': 'middle' }, [
    group('frame', { fill: 'none', stroke: INK, 'stroke-width': 0.6 }, [rings([ringOfBox(frame.box)]), lines(marks)]),
    group(
      'x-ticks',
      { 'font-size': SMALL_SIZE },
      across.map(({ at, label }) => text(label, at, bottom + TICK + 8)),
    ),
    group(
      'y-ticks',
      { 'font-size': SMALL_SIZE },
      up.map(({ at, label }) => uprightText(label, LEFT - TICK - 3, at)),
    ),
    text(xTitle, LEFT + WIDTH / 2, bottom + 23),
    uprightText(yTitle, LEFT - 19, (top + bottom) / 2),
  ]);
}

/** The ticks of both axes, at the least round step that keeps the labels apart. Labels are coordinates times `factor`. */
function ticksOf({ view, box, scale, toPage }: Frame, factor: number, font: Font): Tick[][] {
  const widthOf = ({ label }: Tick): number => font.width(label, SMALL_SIZE);
  for (const step of roundNumbers(LEAST_SPACING / scale).filter((round) => round * scale >= LEAST_SPACING)) {
    const ticks = [0, 1].map((axis) => {
      const [first, last] = [Math.ceil(view[axis] / step), Math.floor(view[axis + 2] / step)];
      return Array.from({ length: last - first + 1 }, (_, i): Tick => {
        const value = decimalStep(0, first + i, step);
        return { at: toPage([value, value])[axis], label: numberText(decimalStep(0, factor, value)) };
      });
    });
    if (ticks.flat().some((tick) => widthOf(tick) + LABEL_GAP > step * scale)) continue;
    const fits = (tick: Tick, axis: number): boolean =>
      Math.min(tick.at - box[axis], box[axis + 2] - tick.at) + 2 * TICK >= widthOf(tick) / 2;
    return ticks.map((own, axis) => own.filter((tick) => fits(tick, axis)));
  }
  return [[], []];
}

/** A bar that ends at the right of the page, with its label on the baseline `y`. It is metric where the unit is known. */
export function scaleBar({ scale }: Frame, unit: number | undefined, y: number): string {
  const most = ((0.25 * WIDTH) / scale) * (unit ?? 1);
  const length = Math.max(...roundNumbers(most / 10).filter((round) => round <= most));
  const width = (length / (unit ?? 1)) * scale;
  const [amount, name] =
    unit === undefined
      ? [length, length === 1 ? 'unit' : 'units']
      : length < 1000
        ? [length, 'm']
        : [length / 1000, 'km'];
  const bar = { x: RIGHT - width, y: y - 4.5, height: 3.2 };
  return group('scale-bar', {}, [
    element('rect', { ...bar, width, fill: '#ffffff', stroke: INK, 'stroke-width': 0.6 }),
    element('rect', { ...bar, width: width / 2 }),
    text(`${numberText(amount)} ${name}`, bar.x - 5, y, { 'text-anchor': 'end' }),
  ]);
}
