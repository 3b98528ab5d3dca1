"""Independent answers from GDAL, GEOS, PROJ and Qhull: for each line of questions in JSON, a line of answers."""

import array
import json
import sys

from osgeo import gdal, ogr, osr

gdal.UseExceptions()
ogr.UseExceptions()
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")


def geometry(value):
    return ogr.CreateGeometryFromJson(json.dumps(value)) if value else ogr.Geometry(ogr.wkbPolygon)


def area(shape):
    if shape.GetGeometryType() == ogr.wkbGeometryCollection:
        return sum(area(part) for part in shape)
    return shape.GetArea() if shape.GetDimension() == 2 else 0


def system(text):
    srs = osr.SpatialReference()
    srs.SetFromUserInput(text)
    srs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return srs


def describe_system(srs):
    return srs and {"wkt": srs.ExportToWkt(["FORMAT=WKT2"]), "code": srs.GetAuthorityCode(None)}


def valid(value):
    return geometry(value).IsValid()


def outside(inner, outer):
    return area(geometry(inner).Difference(geometry(outer))) / area(geometry(inner))


def difference(a, b):
    return area(geometry(a).SymDifference(geometry(b))) / area(geometry(b))


def intersection_area(*values):
    result = geometry(values[0])
    for value in values[1:]:
        result = result.Intersection(geometry(value))
    return area(result)


def within(inner, outer):
    return geometry(inner).IsEmpty() or geometry(inner).Within(geometry(outer))


def cut_by(value, masks):
    """The area of a shape that is in any of the masks."""
    union = geometry(None)
    for mask in masks:
        union = union.Union(geometry(mask))
    return area(geometry(value).Intersection(union))


def buffer_brackets(values, widened, least, most):
    """Whether `widened` holds the shapes' buffer by `least`, and lies in that by `most`."""
    whole = geometry({"type": "GeometryCollection", "geometries": values})
    inner, outer = geometry(None), geometry(None)
    for part in whole:
        inner, outer = inner.Union(part.Buffer(least, 32)), outer.Union(part.Buffer(most, 128))
    return [inner.Within(geometry(widened)), geometry(widened).Within(outer)]


def tiling(values):
    shapes = [geometry(value) for value in values]
    if not all(shape.IsValid() for shape in shapes):
        return {"valid": False}
    union = geometry(None)
    for shape in shapes:
        union = union.Union(shape)
    return {"valid": True, "sum": sum(map(area, shapes)), "union": area(union)}


def covers(value, points):
    shape = geometry(value)
    return [shape.Intersects(geometry({"type": "Point", "coordinates": point})) for point in points]


def geos_delaunay(points):
    triangles = geometry({"type": "MultiPoint", "coordinates": points}).DelaunayTriangulation()
    return [triangle.GetGeometryRef(0).GetPoints()[:3] for triangle in triangles]


def union_difference(polygons, whole):
    parts = geometry({"type": "MultiPolygon", "coordinates": [polygon["coordinates"] for polygon in polygons]})
    return area(parts.UnionCascaded().SymDifference(geometry(whole))) / area(geometry(whole))


def length_off_edges(line, triangles):
    """How much of the line is more than a millionth of a unit from the edges of the triangles."""
    rest = geometry(line)
    for corners in triangles:
        ring = geometry({"type": "LineString", "coordinates": corners + corners[:1]})
        if not rest.IsEmpty() and ring.Distance(rest) < 1e-6:
            rest = rest.Difference(ring.Buffer(1e-6, 2))
    return 0 if rest.IsEmpty() else rest.Length()


def delaunay(points):
    from scipy.spatial import Delaunay

    return Delaunay(points).simplices.tolist()


def linear_values(points, values, places):
    from scipy.interpolate import LinearNDInterpolator

    return [None if value != value else value for value in LinearNDInterpolator(points, values)(places).tolist()]


def extent_areas(points, centre):
    """The hull's area on the ellipsoid, by way of PROJ's gnomonic plane; and that of the hull in the cylindrical one."""
    from shapely.geometry import MultiPoint, Polygon

    def plane(name):
        return f"+proj={name} +lon_0={centre[0]} +lat_0={centre[1] if name != 'cea' else 0} +datum=WGS84"

    hull = MultiPoint(transform("EPSG:4326", plane("gnom"), points)).convex_hull
    corners = transform(plane("gnom"), "EPSG:4326", list(hull.exterior.coords))
    ring = []
    for start, end in zip(corners, corners[1:]):
        # Straight lines through the centre of an azimuthal equidistant plane are geodesics.
        about = f"+proj=aeqd +lon_0={start[0]} +lat_0={start[1]} +datum=WGS84"
        x, y = transform("EPSG:4326", about, [end])[0]
        ring += transform(about, plane("laea"), [[x * k / 200, y * k / 200] for k in range(200)])
    return {"hull": Polygon(ring).area, "cylindrical": MultiPoint(transform("EPSG:4326", plane("cea"), points)).convex_hull.area}


def ground_area(value):
    """Of a geometry whose edges are straight in longitude and latitude, in square metres."""
    shape = geometry(value)
    shape.Segmentize(0.1)
    shape.Transform(osr.CoordinateTransformation(system("EPSG:4326"), system("+proj=cea +datum=WGS84 +over")))
    return area(shape)


def geodesic_lengths(points):
    """Between every two places, from PROJ: distances from the centre of an azimuthal equidistant plane are true."""
    about = "+proj=aeqd +lon_0={} +lat_0={} +datum=WGS84"
    return [[(x * x + y * y) ** 0.5 for x, y in transform("EPSG:4326", about.format(*start), points)] for start in points]


def iucn_alpha_hulls(points, alphas, is_lonlat):
    """For each alpha, those that are kept of Qhull's triangles: on the globe, the faces of the hull in space that look outwards."""
    import numpy
    from scipy.spatial import ConvexHull, Delaunay

    xy = numpy.array(points, dtype=float)
    if is_lonlat:
        lon = numpy.radians(xy[:, 0])
        lat = numpy.arctan((1 - 1 / 298.257223563) * numpy.tan(numpy.radians(xy[:, 1])))
        hull = ConvexHull(numpy.c_[numpy.cos(lat) * numpy.cos(lon), numpy.cos(lat) * numpy.sin(lon), numpy.sin(lat)])
        triangles = hull.simplices[hull.equations[:, 3] < -1e-9]
        lengths = numpy.array(geodesic_lengths(points))
    else:
        triangles = Delaunay(xy).simplices
        lengths = numpy.linalg.norm(xy[:, None] - xy[None], axis=2)

    def edges(triangle):
        a, b, c = sorted(triangle)
        return [(a, b), (b, c), (a, c)]

    mean = numpy.mean([lengths[edge] for edge in {edge for triangle in triangles for edge in edges(triangle)}])
    return [[triangle.tolist() for triangle in triangles if all(lengths[edge] <= alpha * mean for edge in edges(triangle))] for alpha in alphas]


def or_null(value):
    return value if value == value else None


def values_of(band):
    values = array.array("d", band.ReadRaster(buf_type=gdal.GDT_Float64))
    return {"size": [band.XSize, band.YSize], "values": list(map(or_null, values))}


def raster(path):
    dataset = gdal.Open(path)
    band = dataset.GetRasterBand(1)
    return {
        "size": [dataset.RasterXSize, dataset.RasterYSize],
        "transform": dataset.GetGeoTransform(),
        "system": describe_system(dataset.GetSpatialRef()),
        "type": gdal.GetDataTypeName(band.DataType),
        "noData": or_null(band.GetNoDataValue()),
        "block": band.GetBlockSize(),
        "compression": dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE"),
        "overviews": [values_of(band.GetOverview(i)) for i in range(band.GetOverviewCount())],
        "values": values_of(band)["values"],
    }


def layer(path):
    dataset = ogr.Open(path)
    features = dataset.GetLayer(0)
    return {
        "system": describe_system(features.GetSpatialRef()),
        "name": features.GetName(),
        "fields": {field.GetName(): field.GetTypeName() for field in features.schema},
        "features": [json.loads(f.ExportToJson(options=["SIGNIFICANT_FIGURES=17"])) for f in features],
    }


def geopackage_faults(path):
    from osgeo_utils.samples.validate_gpkg import check

    return check(path, abort_at_first_error=False, extra_checks=True, warning_as_error=True)


def transform(source, target, points):
    moved = osr.CoordinateTransformation(system(source), system(target)).TransformPoints(points)
    return [point[:2] if abs(point[0]) < 1e300 else None for point in moved]


def definitions(code):
    """The system in each dialect, and the middle of its area of use; None if this PROJ lacks it."""
    try:
        srs = system(code)
        use = srs.GetAreaOfUse()
        west, east = use.west_lon_degree, use.east_lon_degree
        lon = ((west + east) / 2 + (180 if east < west else 0) + 180) % 360 - 180
        place = [lon, (use.south_lat_degree + use.north_lat_degree) / 2]
        forms = {form: srs.ExportToWkt([f"FORMAT={form}"]) for form in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019")}
        return {"forms": forms, "place": place, "xy": transform("EPSG:4326", code, [place])[0]}
    except (RuntimeError, AttributeError):
        return None


def ogr2ogr(target: str, source: str, flags: list[str]) -> None:
    """The program's own code, without the cost of starting it."""
    if gdal.VectorTranslate(target, source, options=flags) is None:
        raise RuntimeError(gdal.GetLastErrorMsg())


def gdal_translate(target: str, source: str, flags: list[str]) -> None:
    """The program's own code, without the cost of starting it."""
    if gdal.Translate(target, source, options=flags) is None:
        raise RuntimeError(gdal.GetLastErrorMsg())


for request in sys.stdin.buffer:
    print(json.dumps([globals()[name](*arguments) for name, *arguments in json.loads(request)]), flush=True)
