import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPointSets } from 'rangehull/io';
import { runAssess, runInfo, runMerge, runRange, runShard } from 'rangehull/node';
import { casePath, resaved } from '../support/cases.js';
import { needs } from '../support/programs.js';
import { file, folder, succeeds, warningCodes } from '../support/run.js';

const SITES = ['152.9,-27.4', '152.95,-27.4', '152.95,-27.45', '152.9,-27.45'];
const FAR = '151.0,-25.0';
const extentOf = ({ results }) => Number(results[0].eoo_km2.toPrecision(4));
/** Four sites that are `usual` in the columns, and a far one that is `odd`. */
const survey = (columns, usual, odd) =>
  file('survey.csv', [`lon,lat,${columns}`, ...SITES.map((site) => `${site},${usual}`), `${FAR},${odd}`].join('\n'));
const cureOf = ({ message }) => [...message.matchAll(/--where "([^"]*)"/g)].map(([, condition]) => condition);

test(
  'a row that its source marks as no presence is left out and counted, however the file is saved',
  needs('time'),
  async () => {
    const reasons = {
      'not-detected.csv': 'absent',
      'atlas-absence.csv': 'absent',
      'zero-filled.csv': 'absent',
      'marked-outlier.csv': 'outlier',
      'iucn-points.csv': 'not_extant',
    };
    for (const [name, reason] of Object.entries(reasons)) {
      for (const copy of resaved(casePath(`meaning/${name}`))) {
        const summary = await runAssess(copy);
        assert.deepEqual([extentOf(summary), summary.skipped_by_reason], [27.39, { [reason]: 1 }], name);
        assert.equal((await runInfo(copy)).points, 4);
        assert.equal(extentOf(await runAssess(copy, { keepFlagged: true })), 1213);
      }
    }
    assert.equal(extentOf(await runAssess(casePath('meaning/archive-quote'))), 27.39);
    assert.equal(extentOf(await runAssess(casePath('meaning/cut-names.shp'))), 20);
  },
);

test('a column is known by its own name, spaced, prefixed or cut', async () => {
  const names = ['Occurrence Status', 'dwc:occurrenceStatus', 'gbif_occurrenceStatus', 'occurrence', 'occrrnS'];
  for (const name of [...names, 'occurrenceStatus.x', 'http://rs.tdwg.org/dwc/terms/occurrenceStatus'])
    assert.deepEqual((await runAssess(survey(name, 'present', 'absent'))).skipped_by_reason, { absent: 1 }, name);
  for (const name of ['refused/conr.csv', 'refused/prefixed.csv'])
    for (const copy of resaved(casePath(name))) assert.equal((await runInfo(copy)).points, 8);
});

test("the IUCN's codes for what is extant and native count, and no others", async () => {
  const reasonOf = async (codes) =>
    Object.keys((await runAssess(survey('presence,origin', '1,1', codes))).skipped_by_reason).join();
  for (const codes of ['1,1', '2,1', '1,2', '1,6']) assert.equal(await reasonOf(codes), '', codes);
  for (const codes of ['3,1', '4,1', '5,1', '6,1']) assert.equal(await reasonOf(codes), 'not_extant', codes);
  for (const codes of ['1,3', '1,4', '1,5']) assert.equal(await reasonOf(codes), 'not_native', codes);
});

test('a common name marks nothing by itself, and a value that is asked for is kept', async () => {
  for (const [column, usual, odd] of [
    ['visible', 'true', 'false'],
    ['origin', '1', '4'],
    ['status', 'adult', 'juvenile'],
  ])
    assert.equal((await runAssess(survey(column, usual, odd))).skipped, 0, column);
  const asked = await runInfo(survey('occurrenceStatus', 'present', 'absent'), { where: 'occurrenceStatus = absent' });
  assert.equal(asked.points, 1);
  const model = `draw,x,y,detected\n${SITES.map((site, i) => `1,${site},${i % 2}`).join('\n')}`;
  assert.equal((await readPointSets(model)).sets[0].length, 8);
});

test('a doubtful row is kept, with a warning whose condition leaves it out', needs('time'), async () => {
  for (const [name, code, left] of [
    ['captive.csv', 'captive_records', 4],
    ['exotic.txt', 'exotic_records', 4],
    ['withheld.txt', 'obscured_coordinates', 0],
  ]) {
    for (const copy of resaved(casePath(`meaning/${name}`))) {
      const { warnings, skipped } = await runAssess(copy);
      assert.equal(skipped, 0);
      const where = cureOf(warnings.find((warning) => warning.code === code));
      assert.equal(where.length, 1);
      assert.equal((await runAssess(copy, { where })).records, left, name);
    }
  }
});

test('shards keep the condition that a doubt gives', async () => {
  const path = casePath('meaning/captive.csv');
  const shard = join(folder(), '1.shard');
  await runShard(path, { shard: '1/1', output: shard, maxEdge: '50km', toCrs: 28356 });
  const { summary } = await runMerge(shard, { output: folder(), formats: ['tif'] });
  assert.deepEqual(summary.warnings.flatMap(cureOf), ['captive_cultivated != true']);
});

test('range and assess agree about rows with no coordinates', async () => {
  const inSet = (set) => SITES.map((site) => `${set},${site}`);
  for (const [rows, sets, blanks] of [
    [['site,lon,lat', ...inSet('a'), 'b,,', 'c,NA,NA'], 1, 2],
    [['draw,lon,lat', '1,NA,NA', ...inSet(1), ...inSet(2), '2,,', '3,NA,NA'], 3, 2],
    [['draw,lon,lat', '1,NA,NA', ...inSet(2), ...inSet(1), '3,,', '3,,'], 3, 2],
  ]) {
    const path = file('blanks.csv', rows.join('\n'));
    const { summary: map } = await runRange(path, { output: folder(), formats: ['tif'], maxEdge: '9km', cell: '1km' });
    const assessed = await runAssess(path);
    assert.deepEqual([map.sets, map.skipped_by_reason], [sets, { no_coordinates: blanks }]);
    assert.deepEqual([assessed.results[0].sets ?? 1, assessed.skipped_by_reason], [sets, { no_coordinates: blanks }]);
  }
});

test('--where takes a list, and a span of dates meets a condition only as a whole', async () => {
  const path = file('kinds.csv', `x,y,kind,depth in m\n1,1,a,1\n2,2,"b, c",2\n3,3,d,3\n4,4,,4.0\n`);
  const xs = async (where) => (await runInfo(path, { where })).points;
  assert.equal(await xs('kind in a,d'), 2);
  assert.equal(await xs('kind in "b, c"'), 1);
  assert.equal(await xs('kind not in a,d'), 2);
  assert.equal(await xs('"depth in m" in 1,4'), 2);
  assert.equal(await xs('depth in m > 1'), 3);
  for (const copy of resaved(casePath('refused/date-range.csv'))) {
    const left = async (where) => (await runAssess(copy, { where })).skipped_by_reason;
    assert.deepEqual(await left('eventDate >= 2020'), { where: 1 });
    assert.deepEqual(await left('eventDate >= 1990'), {});
    assert.deepEqual(await left('eventDate >= 1993'), { where_in_part: 1 });
  }
});

test('--exclude matches whole numbers as data frames write them, and its reasons may span lines', async () => {
  const ids = ['5001', '5002.0', '1e+05', '5004'];
  const path = file('ids.csv', `code,lon,lat\n${SITES.map((site, i) => `${ids[i]},${site}`).join('\n')}`);
  const exclude = file('out.csv', 'reason,Code\r\n"at sea,\r\n5004",5001.0\r\nzoo,5002\r\nold,100000\r\n');
  const summary = await runAssess(path, { exclude, id: 'code' });
  assert.deepEqual(
    [summary.records, summary.skipped_by_reason, warningCodes(summary)],
    [1, { excluded: 3 }, ['skipped_excluded']],
  );
  await assert.rejects(runAssess(path, { exclude: file('open.csv', 'id,why\n1,a\n2,"b\n3,c\n') }), /open\.csv:3/);
});

test("Stan's tuples are arrays", async () => {
  for (const copy of resaved(casePath('refused/stan-tuple.csv'))) {
    const { sets, points } = await runInfo(copy);
    assert.equal(points, 3 * sets);
  }
  const { sets } = await readPointSets('lp__,s.1:1,s.1:2,s.2:1,s.2:2,s.3:1,s.3:2\n-1,1,2,3,4,5,7\n');
  assert.deepEqual([...sets[0]], [1, 2, 3, 4, 5, 7]);
});

test('a flag that is given twice warns of the value that is dropped', () => {
  const path = casePath('meaning/captive.csv');
  const summary = (...flags) => JSON.parse(succeeds(['assess', path, '--json', ...flags]).stdout);
  const { warnings } = summary('--exclude', '1', '--exclude=2');
  assert.match(warnings.find(({ code }) => code === 'repeated_flag').message, /--exclude.*"1" is not used/);
  const harmless = summary('--crs', '4326', '--crs', '4326', '--where', '1 != 0', '--where', '1 != 9');
  assert.ok(!warningCodes(harmless).includes('repeated_flag'));
});
