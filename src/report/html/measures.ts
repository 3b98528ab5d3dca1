/** Lengths, areas and shares as a report writes them. */
import { roundToDigits } from '../../base/decimal.js';
import { unitName } from '../../base/units.js';
import { grouped } from '../../base/wording.js';
import { areaKm2 } from '../../range/features.js';

/** Whole when large, else to four digits. */
export function figure(value: number): string {
  return grouped(Math.abs(value) >= 1000 ? Math.round(value) : roundToDigits(value, 4));
}

export function percent(share: number): string {
  return `${grouped(roundToDigits(100 * share, share < 1 ? 2 : 3))}%`;
}

export class Measures {
  readonly areaUnit: string;

  /** `metres` in one working unit, where that is known. */
  constructor(private readonly metres: number | undefined) {
    this.areaUnit = metres === undefined ? 'square units' : 'km²';
  }

  /** An area of the working system, in `areaUnit`. */
  area(area: number): number {
    return areaKm2(area, this.metres) ?? area;
  }

  areaText(area: number): string {
    return `${figure(this.area(area))}\u00a0${this.areaUnit}`;
  }

  lengthText(length: number): string {
    const name = this.metres === undefined ? undefined : unitName(this.metres);
    return `${grouped(roundToDigits(length, 10))}\u00a0${name ?? (length === 1 ? 'unit' : 'units')}`;
  }
}
