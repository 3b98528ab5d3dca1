/** The points reader for callers who hold bytes, not files. */
import { MemoryBytes } from '../../base/bytes.js';
import type { Choice, Warning } from '../../base/notices.js';
import type { OptionTable } from '../../base/options.js';
import { report, type Monitor } from '../../base/progress.js';
import { metresIn } from '../../base/units.js';
import type { Crs } from '../../crs/types.js';
import { besideAmong, gather, givenCrs, type Content } from '../../formats/files/content.js';
import { toCoordinates } from '../../geometry/points.js';
import { positionsOf } from '../../geometry/ring.js';
import type { Bounds, Coordinates } from '../../geometry/types.js';
import { checkOptions } from '../../options/check.js';
import { INPUT, READING, type ReadOptions } from '../../options/input.js';
import { SAMPLING, samplingOptionsOf, type SamplingOptions } from '../../options/sampling.js';
import { weightsOfSets } from '../../range/weights/weighing.js';
import { readOptionsOf } from '../rules/options.js';
import type { PointSet } from '../rules/point-set.js';
import { SkippedRows } from '../rules/skipped-rows.js';
import { Ranges } from '../store/ranges.js';
import { readSets } from '../store/store.js';
import { openPoints } from './open.js';

/**
 * The options of {@link readPointSets}. Besides those below, it takes `onProgress`, `signal`, and in camelCase the
 * flags of `rangehull info` for reading points, chains and weights, but for `toCrs`; see the command reference.
 *
 * @noInheritDoc
 */
export interface ReadPointsOptions extends ReadOptions, SamplingOptions, Monitor {
  /** The file's name, for messages. */
  name?: string;
  /** The points' system, in place of the file's: a code, a PROJ string or WKT; `none` to ignore the file's. */
  crs?: string | number;
  /** The files that go with it, by extension or by name: `{ dbf, prj }` for a shapefile. */
  companions?: Record<string, Content>;
  /** Applied to each point as it is read. The result then has no `crs`. */
  transform?: (x: number, y: number) => readonly [x: number, y: number];
  /** Applied to each z, with the point's x and y as the file has them. */
  transformZ?: (z: number, x: number, y: number) => number;
}

/** The result of {@link readPointSets}. */
export interface PointSets {
  /** Each set as flat x, y pairs, in the file's own system. */
  sets: Coordinates[];
  /** Each set's z, where the file has z; NaN for a point without. */
  z: Float64Array[] | undefined;
  /** What the file calls each set. */
  keys: string[];
  /** Each set's chain; `''` where there are no chains. */
  chains: string[];
  /** Each set's weight for `range`, with 1 for the heaviest, where `weight` or `logWeight` names their column. */
  weights?: number[];
  crs: Crs | undefined;
  /** Whether the coordinates are longitude and latitude. */
  isGeographic: boolean;
  /** Metres in one unit of planar coordinates, where that is known. */
  metresPerUnit: number | undefined;
  /** The bounds of all the points; `undefined` if there are none. */
  bounds: Bounds | undefined;
  /** The least and the greatest z; `undefined` without heights. */
  zRange: [min: number, max: number] | undefined;
  /** The format that the file was found to have. */
  format: string;
  /** What parts the fields, in a table of text. */
  delimiter: string | undefined;
  /** How many rows were left out. The warnings say why. */
  skipped: number;
  chosen: Choice[];
  warnings: Warning[];
}

const OPTIONS: OptionTable = {
  ...READING,
  ...SAMPLING,
  crs: INPUT.crs,
  name: { kind: 'text', help: "the file's name" },
  companions: { kind: 'object', help: 'the files that go with it' },
  transform: { kind: 'function', help: 'is applied to each point' },
  transformZ: { kind: 'function', help: 'is applied to each z' },
};

/**
 * All the point sets in text, bytes or a stream, in any format that the commands read. They are held in memory. Gzip is
 * unpacked by the runtime's `DecompressionStream`, which may refuse a file of several members; the commands read those.
 */
export async function readPointSets(content: Content, given: ReadPointsOptions = {}): Promise<PointSets> {
  const options = checkOptions(given, OPTIONS);
  const { name = 'input', companions = {}, transform, transformZ, unit } = options;
  const settings = {
    ...readOptionsOf(options),
    ...samplingOptionsOf(options),
    crs: await givenCrs(options.crs),
    withZ: true,
  };
  const beside = besideAmong(companions);
  const file = await openPoints({ name, source: await gather(content), beside }, settings, {
    scratch: () => new MemoryBytes(),
  });
  const [skippedRows, ranges] = [SkippedRows.for(settings), new Ranges()];
  const store = await file.load(true, skippedRows);
  const read: PointSet[] = [];
  for (const set of readSets(store, skippedRows)) {
    const z = transformZ ? set.z?.map((value, i) => transformZ(value, set.xy[2 * i], set.xy[2 * i + 1])) : set.z;
    const xy = transform ? toCoordinates(positionsOf(set.xy).map(([x, y]) => transform(x, y))) : set.xy.slice();
    read.push({ ...set, xy, z });
    ranges.add({ xy, z });
    report(options, { stage: 'plan', fraction: set.start / store.source.size, sets: read.length });
  }
  report(options, { stage: 'plan', fraction: 1, sets: read.length });
  const { format, delimiter, chosen, warnings } = file.facts;
  const crs = transform ? undefined : file.facts.crs;
  return {
    sets: read.map(({ xy }) => xy),
    z: store.layout.stride === 3 ? read.flatMap(({ z }) => (z ? [z] : [])) : undefined,
    keys: read.map(({ key }) => key),
    chains: read.map(({ chain }) => chain),
    ...(file.facts.hasWeights && { weights: [...weightsOfSets(read).values] }),
    crs,
    isGeographic: crs !== undefined && !crs.projection,
    metresPerUnit: crs ? crs.projection && crs.unit : unit && metresIn(unit),
    bounds: ranges.bounds,
    zRange: ranges.z,
    format,
    delimiter,
    skipped: skippedRows.total,
    chosen,
    warnings: [...options.optionWarnings, ...warnings, ...skippedRows.warnings()],
  };
}
