"""Prints what PROJ knows of every EPSG and ESRI system, with control points, as JSON for build.ts."""

import json
import math
import re
import sqlite3
import sys
import warnings
from collections import defaultdict
from pathlib import Path
from typing import Any

import pyproj
from pyproj import CRS, Transformer
from pyproj.database import get_database_metadata, get_units_map, query_crs_info
from pyproj.enums import PJType
from pyproj.exceptions import ProjError
from pyproj.transformer import TransformerGroup

Record = dict[str, Any]
Box = tuple[float, float, float, float]
WORLD: Box = (-180, -90, 180, 90)
HELMERT = ("x", "y", "z", "rx", "ry", "rz", "s")


def systems(*types: PJType) -> list[tuple[str, CRS, bool]]:
    """Current codes come before deprecated ones, and EPSG before ESRI: the first match wins."""
    found = [i for i in query_crs_info(pj_types=list(types), allow_deprecated=True) if i.auth_name in ("EPSG", "ESRI")]
    found.sort(key=lambda i: (i.deprecated, i.auth_name, int(i.code)))
    return [(f"{i.auth_name}:{i.code}", CRS.from_authority(i.auth_name, i.code), i.deprecated) for i in found]


def code_of(crs: CRS) -> str | None:
    identifier = crs.to_json_dict().get("id")
    return identifier and f"{identifier['authority']}:{identifier['code']}"


def attempt(export: Any, *arguments: str) -> str:
    try:
        return export(*arguments) or ""
    except ProjError:
        return ""


def box_of(thing: Any) -> Box:
    """Some withdrawn systems have no area of use, which PROJ gives as -1000. They take their base's."""
    if thing.area_of_use and thing.area_of_use.west >= -180:
        return thing.area_of_use.bounds
    return box_of(thing.geodetic_crs) if getattr(thing, "is_projected", False) else WORLD


def spread(box: Box, shares: tuple[float, ...]) -> list[tuple[float, float]]:
    west, south, east, north = box
    width = east - west + (360 if east < west else 0)
    return [((west + u * width + 180) % 360 - 180, south + v * (north - south)) for u in shares for v in shares]


def own_angles(crs: CRS, lon: float, lat: float) -> tuple[float, float]:
    """Degrees from Greenwich, as the geographic system itself would write them."""
    meridian = crs.prime_meridian
    unit = math.degrees(crs.axis_info[0].unit_conversion_factor)
    return (lon - math.degrees(meridian.longitude * meridian.unit_conversion_factor)) / unit, lat / unit


def helmert_of(pipeline: str) -> list[float]:
    """The pipeline's Helmert steps as one, in the position vector convention. build.ts checks the result."""
    total = [0.0] * 7
    for step in pipeline.split(" step "):
        if "proj=helmert" not in step and "proj=molobadekas" not in step:
            continue
        given = dict(re.findall(r"(\w+)=(\S+)", step))
        x, y, z, rx, ry, rz, s = (float(given.get(name, 0)) for name in HELMERT)
        if given.get("convention") == "coordinate_frame":
            rx, ry, rz = -rx, -ry, -rz
        px, py, pz = (float(given.get(name, 0)) for name in ("px", "py", "pz"))
        ax, ay, az = (math.radians(r / 3600) for r in (rx, ry, rz))
        x -= s * 1e-6 * px - az * py + ay * pz
        y -= az * px + s * 1e-6 * py - ax * pz
        z -= -ay * px + ax * py + s * 1e-6 * pz
        sign = -1 if step.startswith("inv ") else 1
        total = [t + sign * v for t, v in zip(total, (x, y, z, rx, ry, rz, s))]
    return [round(t, 6) + 0 for t in total]


def shifts_of(crs: CRS) -> list[Record]:
    try:
        group = TransformerGroup(crs, "EPSG:4326", always_xy=True, allow_ballpark=False)
    except (ProjError, IndexError):
        return []
    shifts: list[Record] = [{"area": box_of(op), "accuracy": op.accuracy} for op in group.unavailable_operations]
    for op in group.transformers:
        shift: Record = {"area": box_of(op), "accuracy": op.accuracy}
        if "grid" not in op.definition:
            places = [own_angles(crs, *place) for place in spread(box_of(op), (0.3, 0.7))]
            shift["helmert"] = helmert_of(op.definition)
            shift["offshore"] = bool(op.area_of_use) and "- offshore" in op.area_of_use.name
            shift["controls"] = [[*place, *op.transform(*place)] for place in places]
        shifts.append(shift)
    return shifts


def datum_aliases() -> dict[str, list[str]]:
    database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")
    aliases = defaultdict(list)
    for name, alias in database.execute(
        "SELECT d.name, a.alt_name FROM alias_name a JOIN geodetic_datum d"
        " ON a.table_name = 'geodetic_datum' AND a.auth_name = d.auth_name AND a.code = d.code"
    ):
        aliases[name].append(alias)
    return aliases


def describe(code: str, crs: CRS, deprecated: bool) -> Record:
    return {
        "code": code,
        "name": crs.name,
        "deprecated": deprecated,
        "area": box_of(crs),
        "esri": attempt(crs.to_wkt, "WKT1_ESRI"),
        "wkt1": attempt(crs.to_wkt, "WKT1_GDAL"),
        "wkt2": crs.to_wkt(),
    }


def geographic(code: str, crs: CRS, deprecated: bool, aliases: dict[str, list[str]]) -> Record:
    record = describe(code, crs, deprecated)
    names = re.findall(r'DATUM\["([^"]*)', record["esri"] + record["wkt1"])
    meridian = crs.prime_meridian
    return record | {
        "datumNames": [crs.datum.name, *names, *aliases[crs.datum.name]],
        "a": crs.ellipsoid.semi_major_metre,
        "rf": crs.ellipsoid.inverse_flattening,
        "meridian": round(math.degrees(meridian.longitude * meridian.unit_conversion_factor), 10),
        "unit": round(math.degrees(crs.axis_info[0].unit_conversion_factor), 12),
        "shifts": shifts_of(crs),
    }


def projected(code: str, crs: CRS, deprecated: bool) -> Record:
    base = crs.geodetic_crs
    controls = []
    try:
        project = Transformer.from_crs(base, crs, always_xy=True).transform
        for place in spread(box_of(crs), (0.1, 0.45, 0.9)):
            angles = own_angles(base, *place)
            if math.isfinite(project(*angles)[0]):
                controls.append([*angles, *project(*angles)])
    except ProjError:
        pass
    return describe(code, crs, deprecated) | {
        "base": code_of(base.to_2d()),
        "proj": attempt(crs.to_proj4),
        "unit": crs.axis_info[0].unit_conversion_factor,
        "controls": controls,
    }


def horizontal_parts() -> dict[str, str | None]:
    parts = {code: code_of(crs.sub_crs_list[0]) for code, crs, _ in systems(PJType.COMPOUND_CRS)}
    return parts | {code: code_of(crs.to_2d()) for code, crs, _ in systems(PJType.GEOGRAPHIC_3D_CRS)}


def finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: finite(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def main() -> None:
    warnings.simplefilter("ignore")
    aliases = datum_aliases()
    units = get_units_map(category="linear").values()
    everything = {
        "source": f"PROJ {pyproj.proj_version_str}, EPSG {get_database_metadata('EPSG.VERSION')}",
        "geographic": [geographic(*system, aliases) for system in systems(PJType.GEOGRAPHIC_2D_CRS)],
        "projected": [projected(*system) for system in systems(PJType.PROJECTED_CRS)],
        "horizontal": horizontal_parts(),
        "ellipsoids": pyproj.get_ellps_map(),
        "meridians": pyproj.get_prime_meridians_map(),
        "units": {unit.proj_short_name: unit.conv_factor for unit in units if unit.proj_short_name},
    }
    json.dump(finite(everything), sys.stdout)


main()
