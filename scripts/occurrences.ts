/** A simulated occurrence download, with the faults that real ones have. No species in it is real. */
import { Random } from './random.js';

const HEADER =
  'gbifID,species,decimalLatitude,decimalLongitude,coordinateUncertaintyInMeters,year,occurrenceStatus,establishmentMeans';

interface Species {
  name: string;
  centre: [longitude: number, latitude: number];
  /** Its sites lie within this many degrees of the centre. */
  reach: number;
  sites: number;
  records: number;
}

const SPECIES: Species[] = [
  { name: 'Exemplum montanum', centre: [152.6, -28.2], reach: 0.39, sites: 22, records: 90 },
  { name: 'Exemplum vulgare', centre: [148, -29], reach: 4, sites: 700, records: 900 },
  { name: 'Exemplum insulare', centre: [179.9, -16.7], reach: 0.7, sites: 25, records: 60 },
  { name: 'Fictus rarus', centre: [145.4, -16.4], reach: 0.07, sites: 6, records: 14 },
  { name: 'Fictus unicus', centre: [146.3, -42.9], reach: 0, sites: 1, records: 1 },
];

export function occurrences(): string {
  const random = new Random(3);
  const pick = <T>(items: T[]): T => items[Math.floor(items.length * random.uniform())];
  const rows = SPECIES.flatMap(({ name, centre, reach, sites, records }) => {
    const places = Array.from({ length: sites }, () => {
      const [distance, angle] = [reach * Math.sqrt(random.uniform()), 2 * Math.PI * random.uniform()];
      return [centre[0] + distance * Math.cos(angle), centre[1] + distance * Math.sin(angle)];
    });
    return Array.from({ length: records }, (_, i) => {
      const [longitude, latitude] = places[i % sites].map((degrees) => degrees + 0.003 * random.normal());
      const place = [latitude, longitude > 180 ? longitude - 360 : longitude].map((degrees) => degrees.toFixed(5));
      const year = 2025 - Math.floor(70 * random.uniform() ** 2);
      const uncertainty = pick(year < 2000 ? ['', 2000, 5000, 10000] : ['', 10, 30, 100, 1000]);
      return [name, ...place, uncertainty, year, 'PRESENT', 'native'];
    });
  });
  rows.push(
    ['Exemplum montanum', '-26.10000', '150.90000', 100, 2019, 'PRESENT', 'native'],
    ['Fictus rarus', '-27.47500', '153.03000', 10, 2021, 'PRESENT', 'introduced'],
    ['Fictus rarus', '-16.90000', '145.70000', 30, 2022, 'ABSENT', 'native'],
    ['Exemplum montanum', '', '', '', 1988, 'PRESENT', 'native'],
    ['Fictus perditus', '', '', '', 1902, 'PRESENT', 'native'],
    ['', '-28.30000', '152.70000', 100, 2015, 'PRESENT', 'native'],
  );
  return `${[HEADER, ...rows.map((row, i) => [5001 + i, ...row].join())].join('\n')}\n`;
}
