import assert from 'node:assert/strict';
import { test } from 'node:test';
import { range } from 'rangehull';
import { rangeToGeoJson } from 'rangehull/io';
import { makePoints, Random } from '../support/points.js';
import { ask, needs } from '../support/programs.js';

const SYSTEMS = {
  'at mid-latitudes': '+proj=laea +lat_0=52 +lon_0=10',
  'with nodes on the antimeridian': '+proj=laea +lat_0=-17 +lon_0=180',
  'across the antimeridian': '+proj=laea +lat_0=60 +lon_0=-179.3',
  'with a node on the north pole': '+proj=laea +lat_0=90 +lon_0=0',
  'around the south pole': '+proj=laea +lat_0=-90 +lon_0=37 +x_0=12345 +y_0=-2345',
};

for (const [where, crs] of Object.entries(SYSTEMS)) {
  const options = where.endsWith('pole') ? needs('gdal', 'time') : needs('gdal');
  test(`levels ${where} stay valid, nested and in place`, options, () => {
    const random = new Random(3);
    const [valid, nested, inside, probes] = [[], [], [], []];
    for (let i = 0; i < 12; i++) {
      const kind = ['horseshoe', 'clusters', 'uniform'][i % 3];
      const sets = Array.from({ length: 6 }, () =>
        makePoints(kind, 25, random, kind === 'horseshoe' ? 0 : -35).map((p) => p.map((v) => 1e4 * v)),
      );
      const result = range(sets, { maxEdge: 2e5, cell: i < 6 ? 5e4 : 5e3, levels: [0.9, 0.6, 0.3] });
      const [plane, globe] = [{}, { crs }].map((options) =>
        rangeToGeoJson(result, options)
          .features.map(({ geometry }) => geometry)
          .filter(Boolean),
      );
      valid.push(...globe.map((geometry) => ['valid', geometry]));
      nested.push(...globe.slice(1).map((geometry, k) => ['outside', geometry, globe[k]]));
      assert.ok(globe.flatMap(({ coordinates }) => coordinates.flat(3)).every((value) => Math.abs(value) <= 180));
      probes.push(makePoints('uniform', 150, random, -50).map((p) => p.map((v) => 1e4 * v)));
      inside.push([plane[0], globe[0]]);
    }
    assert.deepEqual(
      ask(...valid),
      valid.map(() => true),
    );
    assert.ok(ask(...nested).every((share) => share < 1e-9));
    const moved = ask(...probes.map((points) => ['transform', `${crs} +datum=WGS84`, 'EPSG:4326', points]));
    assert.deepEqual(
      ask(...inside.map(([, globe], i) => ['covers', globe, moved[i]])),
      ask(...inside.map(([plane], i) => ['covers', plane, probes[i]])),
    );
  });
}
