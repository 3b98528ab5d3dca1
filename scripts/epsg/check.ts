/** Reads every system of dump.py's output back from each form of its definition, and compares with PROJ's points. */
import { readFileSync } from 'node:fs';
import { RangehullError } from '../../dist/base/errors.js';
import { entryByCode } from '../../dist/crs/registry.js';
import { parseCrs } from '../../dist/crs/resolve.js';
import { transformer } from '../../dist/crs/transform.js';
import type { Dump, Projected } from './dump-format.js';

const dump = JSON.parse(readFileSync(process.argv[2], 'utf8')) as Dump;
const angleUnits = new Map(dump.geographic.map(({ code, unit }) => [code, unit]));

/** Without its code and title, a definition has to be read from its numbers alone. */
function anonymous(wkt: string): string {
  return wkt.replace(/^(\w+)\["[^"]*"/, '$1["x"').replace(/,(AUTHORITY|ID)\[[^\]]*\]\]$/, ']');
}

const FORMS: Record<string, (system: Projected) => string> = {
  code: ({ code }) => code,
  'Esri .prj': ({ esri }) => esri,
  WKT1: ({ wkt1 }) => wkt1,
  WKT2: ({ wkt2 }) => wkt2,
  'Esri .prj, untitled': ({ esri }) => anonymous(esri),
  'WKT1, untitled': ({ wkt1 }) => anonymous(wkt1),
  'WKT2, untitled': ({ wkt2 }) => anonymous(wkt2),
  'PROJ string': ({ proj }) => proj,
};

function verdict(system: Projected, text: string, hasDatum: boolean): string {
  try {
    const crs = parseCrs(text);
    const base = parseCrs(system.code).datum;
    const from = { datum: hasDatum ? base : crs.datum, unit: angleUnits.get(base.code ?? '') ?? 1 };
    const forward = transformer(from, crs, [
      (system.area[0] + system.area[2]) / 2,
      (system.area[1] + system.area[3]) / 2,
    ]);
    const misses = system.controls.map(([lon, lat, x, y]) => {
      const moved = forward([lon, lat]);
      return Math.hypot(moved[0] - x, moved[1] - y) * system.unit;
    });
    return Math.max(...misses) <= 1 ? 'within 1 m' : 'wrong';
  } catch (error) {
    if (error instanceof RangehullError) return 'refused';
    throw error;
  }
}

const systems = dump.projected.filter(({ code, deprecated }) => !deprecated && entryByCode(code));
for (const [form, textOf] of Object.entries(FORMS)) {
  const codes: Record<string, string[]> = { 'within 1 m': [], refused: [], wrong: [] };
  for (const system of systems) {
    if (textOf(system)) codes[verdict(system, textOf(system), form !== 'PROJ string')].push(system.code);
  }
  const counts = Object.entries(codes).map(([name, { length }]) => `${length} ${name}`);
  console.log(`${form}: ${counts.join(', ')}`, codes.wrong.slice(0, 40).join(' '));
}
