import { decimalStep, roundToDigits } from '../base/decimal.js';
import { counted, grouped, listed } from '../base/wording.js';
import type { Summary } from '../pipeline/summary.js';
import { table } from './terminal.js';

/** What `range` and `merge` print when they are done. */
export function describeRange(summary: Summary, folder: string): string {
  const { sets, points, columns, rows, unit, levels, files, credible = [], zone, clip, sites } = summary;
  const areas = levels.map(({ area, area_km2 }) => area_km2 ?? area);
  const decimals = Math.min(20, Math.max(0, 4 - Math.floor(Math.log10(areas[0] || 1))));
  const areaText = (area: number): string => area.toFixed(decimals).replace(/^\d+/, (whole) => grouped(Number(whole)));
  const body = levels.map(({ alpha, probability_above, min_count, area }, i) => [
    String(alpha),
    `${roundToDigits(decimalStep(0, 100, probability_above), 12)}%`,
    grouped(min_count),
    area === 0 ? 'empty' : areaText(areas[i]),
  ]);
  return [
    `${counted(sets, 'set')}, ${counted(points, 'point')}, ${grouped(columns)} x ${grouped(rows)} nodes`,
    table([['level', 'probability above', 'min count', unit === null ? 'area' : 'area (km²)'], ...body]),
    ...credible.map(({ credible: p, area, area_km2 }) => {
      const size = area === 0 ? 'none' : `${areaText(area_km2 ?? area)}${unit === null ? '' : ' km²'}`;
      return `Credible region for ${p}: ${size}`;
    }),
    ...(zone ? [describeZone(zone)] : []),
    ...emptySetLines(summary),
    ...(clip ? [`The areas are those within ${clip.file}`] : []),
    ...(sites ? [`Sites in one outline or more: ${grouped(sites.at_risk)} of ${grouped(sites.count)}`] : []),
    `Wrote ${listed(files, 'and', 30)} in ${folder}`,
  ].join('\n');
}

function describeZone(zone: NonNullable<Summary['zone']>): string {
  const figure = (value: number, error: number): string =>
    `${grouped(roundToDigits(value, 3))} ± ${grouped(roundToDigits(error, 2))}`;
  return (
    `Outside the zone: probability ${figure(zone.escape_probability, zone.monte_carlo_error)}, ` +
    `expected points ${figure(zone.expected_outside, zone.expected_outside_error)}`
  );
}

/** Only a run with a buffer has the line. */
export function emptySetLines({ sets, empty_sets }: Pick<Summary, 'sets' | 'empty_sets'>): string[] {
  if (empty_sets === undefined) return [];
  const share = `${roundToDigits((100 * empty_sets) / sets, 4)}%`;
  return [
    `Empty sets: ${grouped(empty_sets)} of ${grouped(sets)}, so the probability that nothing is left is ${share}`,
  ];
}
