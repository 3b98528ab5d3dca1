"""Opens each project or layer file in QGIS, draws it, and prints a JSON list of what was found."""

import json
import os
import sys
from collections import Counter

from qgis.core import (
    QgsApplication,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor

SIDE = 300


def draw(layers, crs, extent):
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(crs)
    settings.setExtent(extent)
    settings.setOutputSize(QSize(SIDE, SIDE))
    settings.setBackgroundColor(QColor(0, 0, 0, 0))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return [image.pixelColor(x, y) for y in range(SIDE) for x in range(SIDE)]


def painted(pixels):
    return {i for i, pixel in enumerate(pixels) if pixel.alpha() > 0}


def describe(layer):
    is_vector = isinstance(layer, QgsVectorLayer)
    found = {"name": layer.name(), "valid": layer.isValid(), "code": layer.crs().authid(), "wkt": layer.crs().toWkt()}
    found["source"] = layer.source()
    found["renderer"] = layer.renderer().type()
    if is_vector:
        found["legend"] = {item.label(): item.symbol().color().name() for item in layer.renderer().legendSymbolItems()}
        layer.setOpacity(1)
    pixels = draw([layer], layer.crs(), layer.extent())
    found["colours"] = Counter(pixel.name() for pixel in pixels if pixel.alpha() == 255)
    found["painted"] = len(painted(pixels)) / len(pixels)
    return found


def open_project(path):
    project = QgsProject()
    is_read = project.read(path)
    layers = project.layerTreeRoot().checkedLayers()
    view = project.viewSettings().defaultViewExtent()
    upper, lower = (painted(draw([layer], project.crs(), view)) for layer in layers[-2:])
    return {
        "read": is_read,
        "title": project.title(),
        "code": project.crs().authid(),
        "wkt": project.crs().toWkt(),
        "painted": len(painted(draw(layers, project.crs(), view))) / SIDE**2,
        "overlap": len(upper & lower) / max(1, len(upper | lower)),
        "layers": [describe(layer) for layer in layers],
    }


def open_any(path):
    if path.endswith(".qgs"):
        return open_project(path)
    return describe(QgsRasterLayer(path) if path.endswith((".tif", ".asc")) else QgsVectorLayer(path, "", "ogr"))


application = QgsApplication([], False)
application.initQgis()
print(json.dumps([open_any(path) for path in sys.argv[1:]]), flush=True)
# QGIS's bindings can crash while Python tears them down.
os._exit(0)
