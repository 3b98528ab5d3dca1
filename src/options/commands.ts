/** Every command, with its options. The command line, the schema and the library's checks all read this table. */
import { inGroup, type OptionsOf, type OptionTable } from '../base/options.js';
import { CRITERION } from './criterion.js';
import { DIALECT, INPUT, INPUT_AS_IT_IS, RECORDS, SELECTION } from './input.js';
import { ABUNDANCE, GEOJSON_CRS, GRID, MAP, OUTLINES, SEPARATE, ZONE } from './range.js';
import { THREADS, type RunOptions } from './running.js';
import { SAMPLING } from './sampling.js';
import { SURFACE } from './surface.js';

export interface CommandDeclaration {
  summary: string;
  description: string;
  inputs: { name: string; help: string; isList: boolean };
  /** Options that the command line takes by position, after the input. */
  positional?: readonly string[];
  options: OptionTable;
  examples: readonly string[];
}

const POINT_FILES = { name: 'input', help: 'files or folders of points, or - for standard input', isList: true };
const FOLDER = { kind: 'output', value: 'path', isRequired: true, help: 'the folder to write to' } as const;
const VECTOR_FILE = { ...FOLDER, value: 'file', help: 'the file to write: .geojson, .gpkg, .shp or .kml' } as const;

export const COMMANDS = {
  range: {
    summary: 'map equally likely point sets as a probability raster and level polygons',
    description:
      'Outlines each point set, counts the outlines that cover each node of a grid, and draws a polygon for each level. ' +
      'Each P block, each value of the set column, each sampler draw, or else each file, is one set.',
    inputs: POINT_FILES,
    options: {
      ...inGroup('Output', {
        output: FOLDER,
        by: {
          kind: 'column',
          help: 'one result for each value, in a folder of its own; `time` for a sampler array such as s[i,2,t]',
        },
        separate: SEPARATE,
        shard: { kind: 'text', value: 'i/n', help: 'outline only the i-th of n shares, into the file -o, for `merge`' },
      }),
      ...OUTLINES,
      ...MAP,
      ...ZONE,
      ...ABUNDANCE,
      ...INPUT,
      ...SAMPLING,
      ...RECORDS,
      ...THREADS,
    },
    examples: [
      'samples/nests.txt --crs EPSG:28356 --max-edge 8km --cell 200 -o out',
      'samples/nests.txt --max-edge 8000 --shard 1/2 -o shards/1.shard',
      'samples/nests.txt --max-edge 8000 --shard 2/2 -o shards/2.shard',
    ],
  },
  merge: {
    summary: 'draw one map from the shards of `range --shard`',
    description:
      'Writes what `range` would have. It needs no input, so it can also draw again with another cell or other levels.',
    inputs: { name: 'shard', help: 'every shard of one input, or of several: files, or folders of them', isList: true },
    options: {
      ...inGroup('Output', { output: FOLDER }),
      ...MAP,
      zone: { kind: 'file', isHidden: true, help: 'known only so that an error can say where it belongs' },
      ...ABUNDANCE,
      ...inGroup('Weights', {
        seed: { kind: 'integer', value: 'k', min: 0, help: "for resampling weighted sets (default: the shards')" },
      }),
      separate: { kind: 'boolean', isHidden: true, help: 'known only so that an error can say where it belongs' },
      ...THREADS,
    },
    examples: ['shards/*.shard --cell 200 -o out'],
  },
  hull: {
    summary: "write each set's outline",
    description:
      'Writes the outline of each set, to see the data in place and to choose the max edge or the radius by.',
    inputs: POINT_FILES,
    options: {
      ...OUTLINES,
      ...inGroup('Output', {
        output: VECTOR_FILE,
        geojsonCrs: GEOJSON_CRS,
        by: { kind: 'column', help: 'an outline for each value in each set, all in the one layer' },
        separate: { ...SEPARATE, help: 'with --by: each value gets the system and max edge that it would get alone' },
      }),
      ...INPUT,
      ...SAMPLING,
      ...RECORDS,
      ...THREADS,
    },
    examples: ['samples/nests.csv --max-edge 8km --max-sets 10 -o outlines.geojson'],
  },
  assess: {
    summary: 'measure extent of occurrence and area of occupancy',
    description:
      "Measures the extent of occurrence and the area of occupancy of the IUCN Red List's criterion B, and gives the size thresholds that they meet. A threshold alone is no listing.",
    inputs: POINT_FILES,
    options: {
      ...inGroup('Output', {
        by: { kind: 'column', help: 'one result for each value of this column, such as species' },
        output: {
          kind: 'output',
          value: 'path',
          help: 'a .csv; the hulls as .geojson, .gpkg, .shp or .kml; an .html report; or a folder for everything',
        },
        formats: {
          kind: 'choices',
          choices: ['geojson', 'gpkg', 'shp', 'kml', 'png', 'svg', 'qgis', 'iucn'],
          default: ['geojson'],
          help: "in a folder: layers as geojson, gpkg, shp or kml; maps as png or svg; a qgis project; the iucn's point file; or all (default: geojson)",
        },
        compiler: { kind: 'text', help: "who compiled the IUCN's point file" },
        citation: { kind: 'text', help: "whom to credit for the IUCN's point file" },
        title: { kind: 'text', help: 'a title for the report, the maps and the QGIS project' },
        points: { kind: 'boolean', default: true, help: 'keep records, hulls and cells out of every file' },
      }),
      ...CRITERION,
      ...RECORDS,
      ...inGroup('Many sets', {
        ...SELECTION,
        fileSets: { kind: 'boolean', help: 'take each file for one equally likely set, even if it holds records' },
      }),
      ...INPUT_AS_IT_IS,
      ...SAMPLING,
      ...THREADS,
    },
    examples: [
      'samples/occurrences.csv --by species -o assessment',
      'samples/occurrences.csv --by species --resample 200 --uncertainty coordinateUncertaintyInMeters',
    ],
  },
  tin: {
    summary: 'triangulate points, with breaklines and regions',
    description: 'Writes the Delaunay triangles of the points, with their z, keeping to any lines and polygons given.',
    inputs: POINT_FILES,
    options: {
      ...SURFACE,
      ...inGroup('Output', {
        output: { ...VECTOR_FILE, help: 'the file to write: .geojson, .gpkg, .shp, .kml or .obj' },
        geojsonCrs: GEOJSON_CRS,
        objOrigin: {
          kind: 'numbers',
          count: 2,
          value: 'x,y',
          help: "subtract this from an OBJ's coordinates, for viewers with single precision",
        },
      }),
      ...INPUT,
    },
    examples: ['samples/terrain.csv --crs EPSG:28356 --constraints samples/site.geojson -o tin.gpkg'],
  },
  grid: {
    summary: 'interpolate points to a raster',
    description: "Interpolates the points' z at the nodes of a grid, keeping to any breaklines and polygons given.",
    inputs: POINT_FILES,
    options: {
      ...inGroup('Grid', {
        ...GRID,
        method: {
          kind: 'choice',
          value: 'method',
          choices: ['linear', 'natural'],
          default: 'linear',
          help: 'linear (the default) or natural, for natural neighbours',
        },
        extend: { kind: 'boolean', help: 'give nodes outside the hull the value of its nearest point' },
      }),
      ...SURFACE,
      ...inGroup('Output', {
        output: { ...VECTOR_FILE, help: 'the file to write: .tif or .asc' },
        type: {
          kind: 'choice',
          value: 'type',
          choices: ['float32', 'float64'],
          default: 'float64',
          help: 'float64 (the default) or float32',
        },
        nodata: { kind: 'number', value: 'value', help: 'what is written for nodes without a value' },
      }),
      ...INPUT,
    },
    examples: ['samples/terrain.csv --crs EPSG:28356 --cell 5m -o terrain.tif'],
  },
  contour: {
    summary: 'draw contour lines or filled bands of points or a raster',
    description: 'Writes the contours of the z of points, through their TIN, or of an Esri ASCII grid or a GeoTIFF.',
    inputs: { ...POINT_FILES, help: 'files or folders of points, one raster, or - for standard input' },
    options: {
      ...inGroup('Contours', {
        levels: { kind: 'numbers', help: 'the heights to contour' },
        interval: { kind: 'number', value: 'd', help: 'or contour every multiple of d' },
        regions: { kind: 'boolean', help: 'write filled bands, with min and max, instead of lines with level' },
      }),
      ...SURFACE,
      ...inGroup('Output', { output: VECTOR_FILE, geojsonCrs: GEOJSON_CRS }),
      ...INPUT,
    },
    examples: ['samples/terrain.csv --crs EPSG:28356 --interval 5 -o contours.gpkg'],
  },
  delaunay: {
    summary: 'triangulate rows of numbers in 2 to 8 dimensions',
    description: 'Writes the Delaunay simplices of the rows, with their neighbours and edges. Rows count from 0.',
    inputs: { name: 'input', help: 'a table with one point to a row, or - for standard input', isList: false },
    options: {
      ...inGroup('Reading points', {
        columns: {
          kind: 'columns',
          help: 'the coordinates, by name or by number from 1 (default: all that hold numbers)',
        },
        scale: { kind: 'numbers', isOneOrMany: true, help: 'multiply the coordinates by one factor, or by one each' },
        ...DIALECT,
      }),
      ...inGroup('Output', {
        output: { ...VECTOR_FILE, help: 'the .json file to write' },
        radius: { kind: 'number', help: 'also print the volume of the simplices with at most this circumradius' },
      }),
    },
    examples: ['samples/terrain.csv --scale 1,1,10 --radius 100 -o simplices.json'],
  },
  info: {
    summary: 'say what a file of points or a raster holds, and how it would be read',
    description: 'Reads all of the points or cells, and says what they are and why they were read so.',
    inputs: { ...POINT_FILES, help: `${POINT_FILES.help}; or one raster` },
    options: { ...INPUT, ...SAMPLING },
    examples: ['samples/nests.csv'],
  },
  pts2polys: {
    summary: "the R package's function, with its arguments and result",
    description: 'Prints, as JSON, boundarylen (seven vertex counts) and boundary (seven flat x, y lists).',
    inputs: {
      name: 'FILE',
      help: 'point sets: a line that starts with P, then one "x y" line for each point',
      isList: false,
    },
    positional: ['sampleSize', 'minLen', 'gridSize', 'minX', 'maxX', 'minY', 'maxY'],
    options: {
      sampleSize: { kind: 'number', help: 'how many sets to use' },
      minLen: { kind: 'number', help: 'boundary edges longer than this are eroded' },
      gridSize: { kind: 'number', help: 'the distance between nodes' },
      minX: { kind: 'number', help: 'the least x of the nodes' },
      maxX: { kind: 'number', help: 'the greatest x of the nodes' },
      minY: { kind: 'number', help: 'the least y of the nodes' },
      maxY: { kind: 'number', help: 'the greatest y of the nodes' },
      ...THREADS,
    },
    examples: ['samples/nests.txt 100 8000 200 400000 600000 6850000 7050000'],
  },
} as const satisfies Record<string, CommandDeclaration>;

/**
 * The name of a command that {@link run} can run.
 *
 * @useDeclaredType
 */
export type CommandName = keyof typeof COMMANDS;

/**
 * What a program may pass to a command: its flags in camelCase, with lists as arrays, as the command reference lists
 * them. `output` is `-o`, and `nest: false` is `--no-nest`. Every job also takes the `onProgress` and `signal` of a
 * {@link core!Monitor | Monitor}, and `onWarning`, which gets each {@link core!Warning | Warning} with the option that
 * cures it.
 */
export type CommandOptions<Name extends CommandName> = OptionsOf<(typeof COMMANDS)[Name]['options']> & RunOptions;
