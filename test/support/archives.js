import { configure, Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';

configure({ useWebWorkers: false });

/** A zip of { path: content }. */
export async function zip(members, options = {}) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { lastModDate: new Date(2020, 0), ...options });
  for (const [path, content] of Object.entries(members))
    await writer.add(path, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  return Buffer.from(await writer.close());
}

/** The least that makes a workbook, of { sheet: rows }. */
export function workbook(sheets, options) {
  const names = Object.keys(sheets);
  const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cell = (value, at) =>
    typeof value === 'number'
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => (value === null ? '' : cell(value, `${'ABCDEFGH'[j]}${i + 1}`))).join('')}</row>`;
  return zip(
    {
      'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${i + 1}.xml"/>`).join('')}</Relationships>`,
      ...Object.fromEntries(
        names.map((name, i) => [
          `xl/worksheets/sheet${i + 1}.xml`,
          `<worksheet ${MAIN}><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
        ]),
      ),
    },
    options,
  );
}

/** The meta.xml of a Darwin Core archive. A table is [row type, file, terms]; its first column is its id. */
export function darwinCoreMeta(core, ...extensions) {
  const field = (term, i) =>
    Array.isArray(term)
      ? `<field term="http://rs.tdwg.org/dwc/terms/${term[0]}" default="${term[1]}"/>`
      : `<field index="${i + 1}" term="http://rs.tdwg.org/dwc/terms/${term}"/>`;
  const table = (tag, id, [type, location, terms]) =>
    `<${tag} encoding="UTF-8" fieldsTerminatedBy="\\t" linesTerminatedBy="\\n" fieldsEnclosedBy="" ignoreHeaderLines="1" rowType="http://rs.tdwg.org/dwc/terms/${type}">
      <files><location>${location}</location></files><${id} index="0"/>${terms.map(field).join('\n')}</${tag}>`;
  return `<?xml version="1.0"?>\n<archive xmlns="http://rs.tdwg.org/dwc/text/">${table('core', 'id', core)}${extensions.map((own) => table('extension', 'coreid', own)).join('')}</archive>`;
}
