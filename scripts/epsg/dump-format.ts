/** What dump.py prints. */
export type Box = [west: number, south: number, east: number, north: number];
/** Longitude and latitude in, and PROJ's answer out. */
export type Control = [number, number, number, number];

interface System {
  code: string;
  name: string;
  deprecated: boolean;
  area: Box;
  esri: string;
  wkt1: string;
  wkt2: string;
  unit: number;
}

export interface Shift {
  area: Box;
  accuracy: number;
  /** These three are absent where the shift needs a grid. */
  helmert?: number[];
  offshore?: boolean;
  controls?: Control[];
}

export interface Geographic extends System {
  datumNames: string[];
  a: number;
  rf: number;
  meridian: number;
  shifts: Shift[];
}

export interface Projected extends System {
  base: string | null;
  proj: string;
  controls: Control[];
}

export interface Dump {
  source: string;
  geographic: Geographic[];
  projected: Projected[];
  horizontal: Record<string, string | null>;
  ellipsoids: Record<string, { a: number; b?: number; rf?: number }>;
  meridians: Record<string, string>;
  units: Record<string, number>;
}
