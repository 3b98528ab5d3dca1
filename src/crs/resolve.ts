import { dataError, type RangehullError } from '../base/errors.js';
import { quoted } from '../base/wording.js';
import { isArcInfo, parseArcInfo } from './arcinfo.js';
import { toEsriWkt } from './esri.js';
import { bare, isMisplaced } from './methods.js';
import { parseProjString } from './proj-string.js';
import { definitionText, sameProjection } from './projection.js';
import { entriesByEsriName, entriesOnDatum, entryByCode, sameShape, type Entry } from './registry.js';
import { canProject } from './transform.js';
import type { Crs, Definition } from './types.js';
import { parseWkt, type WktSystem } from './wkt.js';

const FORMS = 'Give an EPSG or ESRI code (EPSG:28356), a PROJ string, WKT, or the path of a .prj file.';
const NICKNAMES: [RegExp, string][] = [
  [/^(wgs[ _-]?(19)?84|.*\bcrs:?84)$/i, 'EPSG:4326'],
  [/^((epsg|esri):)?(900913|102100)$/i, 'EPSG:3857'],
];
const CODE =
  /^(?:\+init=|urn:ogc:def:crs:|https?:\/\/www\.opengis\.net\/def\/crs\/)?(?:(epsg|esri)(?:[:/][\d.]*[:/]|[: ]*))?(\d{1,7})(?: \+(?:no_defs|type=crs))*$/i;

/**
 * The coordinate system that `text` defines: an EPSG or ESRI code, a PROJ string, WKT1, WKT2 or the text of an Esri
 * .prj. A definition that equals a coded system gives that system, with its datum shift. Wherever a {@link Crs} is
 * taken, such text will do.
 */
export function parseCrs(text: string | number): Crs {
  const trimmed = String(text).trim();
  if (/^\w+\s*[[(]/.test(trimmed)) return fromWkt(parseWkt(trimmed), trimmed);
  if (isArcInfo(trimmed)) return fromDefinition(parseArcInfo(trimmed), trimmed);
  const code = CODE.exec(NICKNAMES.find(([pattern]) => pattern.test(trimmed))?.[1] ?? trimmed);
  if (code) return fromCode(code[1], Number(code[2]));
  if (/(^|\s)\+?proj\s*=/.test(trimmed)) return fromDefinition(parseProjString(trimmed), trimmed);
  throw dataError({ code: 'bad_crs', problem: `${quoted(trimmed)} is not a known coordinate system.`, cure: FORMS });
}

function fromCode(authority: string | undefined, number: number): Crs {
  const asked = `${authority?.toUpperCase() ?? 'EPSG'}:${number}`;
  // Esri's own codes are often cited as EPSG's, and the other way round.
  const entry = entryByCode(asked) ?? entryByCode(`${number > 32767 ? 'ESRI' : 'EPSG'}:${number}`);
  if (!entry)
    throw dataError({
      code: 'bad_crs',
      problem: `${asked} is an unknown code: no projected or geographic system has it.`,
      cure: FORMS,
    });
  return verified(entry);
}

function verified({ crs, isVerified }: Entry): Crs {
  if (!isVerified) throw unsupported(`${crs.id} (${crs.name})`);
  return crs;
}

function unsupported(what: string): RangehullError {
  return dataError({
    code: 'unsupported_crs',
    problem: `${what} is not supported: proj4 cannot be trusted to place it as PROJ does.`,
    cure: 'Reproject the points first (with ogr2ogr -t_srs, say), or pass --crs none to map them as a plain plane.',
    option: 'crs',
  });
}

function sameUnit(a: Definition, b: Definition): boolean {
  return Math.abs(a.unit / b.unit - 1) < 1e-8;
}

function defines(definition: Definition, { crs }: Entry): boolean {
  return (
    sameShape(definition.datum, crs.datum) &&
    sameUnit(definition, crs) &&
    sameProjection(definition.projection, crs.projection)
  );
}

function fromWkt(system: WktSystem, source: string): Crs {
  const { unreadMethod, code } = system;
  const coded = code === undefined ? undefined : entryByCode(code);
  // A code or a name counts only if the numbers agree: people edit a .prj and leave its title.
  if (coded && (unreadMethod || defines(system, coded))) return verified(coded);
  const named = entriesByEsriName(system.name).find(
    ({ crs }) => crs.esriWkt && saysTheSame(system, parseWkt(crs.esriWkt)),
  );
  if (named) return verified(named);
  if (unreadMethod) throw unsupported(`The projection ${quoted(unreadMethod.name)} of ${quoted(system.name)}`);
  return fromDefinition(system, source, system.name);
}

function saysTheSame(a: WktSystem, b: WktSystem): boolean {
  const method = ({ unreadMethod }: WktSystem): string =>
    unreadMethod
      ? bare(unreadMethod.name) +
        unreadMethod.numbers
          .map((value) => value.toFixed(6))
          .sort()
          .join()
      : '';
  return (
    a.datum.code === b.datum.code &&
    sameUnit(a, b) &&
    sameProjection(a.projection, b.projection) &&
    method(a) === method(b)
  );
}

function fromDefinition(definition: Definition, source: string, name = 'Custom'): Crs {
  const { datum, projection, unit } = definition;
  const matches = entriesOnDatum(datum).filter((entry) => defines(definition, entry));
  const match = matches.find(({ crs }) => bare(crs.name) === bare(name)) ?? matches.at(0);
  if (match) return verified(match);
  const crs = { id: definitionText(definition), name, datum, projection, unit, source };
  if ((projection && isMisplaced(projection)) || toEsriWkt(crs) === undefined || !canProject(crs))
    throw unsupported(quoted(crs.id));
  return crs;
}
