"""GDAL's side of mixes.test.ts: `write` makes the mixes, and `place` says where files lie. Both print JSON."""
import json, math, sys
import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()
EXTENSIONS = {'GTiff': 'tif', 'COG': 'tif', 'AAIGrid': 'asc', 'EHdr': 'bil', 'ENVI': 'dat', 'XYZ': 'xyz'}


def angles(dataset):
    """Gives the longitude and latitude of a column and row, on the dataset's own planet."""
    system = dataset.GetSpatialRef().Clone()
    system.StripVertical()
    globe = system.CloneGeogCS()
    for each in (system, globe):
        each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    transform = osr.CoordinateTransformation(system, globe)
    return lambda column, row: transform.TransformPoint(*gdal.ApplyGeoTransform(dataset.GetGeoTransform(), column, row))[:2]


def place(dataset, values):
    at, width, height = angles(dataset), dataset.RasterXSize, dataset.RasterYSize
    row, column = np.unravel_index(np.argmax(values), values.shape)
    corners = [at(x, y) for x in (0, width) for y in (0, height)]
    return {
        'corners': sorted(x for x, _ in corners) + sorted(y for _, y in corners),
        'peak': at(column + 0.5, row + 0.5),
        'radius': dataset.GetSpatialRef().GetSemiMajor(),
    }


def spacing(dataset):
    """The metres across and down the middle cell, from the ellipsoid's radii of curvature."""
    at, system = angles(dataset), dataset.GetSpatialRef()
    a, b = system.GetSemiMajor(), system.GetSemiMinor()
    x, y = dataset.RasterXSize / 2, dataset.RasterYSize / 2
    latitude = math.radians(at(x, y)[1])
    shrink = 1 - (1 - (b / a) ** 2) * math.sin(latitude) ** 2
    east, north = a * math.cos(latitude) / shrink**0.5, b * b / a / shrink**1.5
    ends = [(at(x - dx, y - dy), at(x + dx, y + dy)) for dx, dy in ((0.5, 0), (0, 0.5))]
    return [math.hypot(east * math.radians(q[0] - p[0]), north * math.radians(q[1] - p[1])) for p, q in ends]


def write(mix, levels):
    width, height, system, unit, missing = (mix[key] for key in ('width', 'height', 'system', 'unit', 'missing'))
    values = np.array(levels, float)
    valid = np.ones(values.shape, bool)
    valid[mix['voids']] = False
    values, valid = values.reshape(height, width), valid.reshape(height, width)
    turn = math.radians(mix['turn']) if isinstance(mix['turn'], int) else 0
    cell = system['cell']
    tall = cell * (1 if mix['driver'] in ('AAIGrid', 'XYZ') else 1.5)
    origin = np.array([system['x'], system['y']], float)
    across, down = cell * np.array([math.cos(turn), math.sin(turn)]), tall * np.array([math.sin(turn), -math.cos(turn)])
    if mix['turn'] in ('south first', 'both'):
        values, valid, origin, down = values[::-1], valid[::-1], origin + height * down, -down
    if mix['turn'] in ('east first', 'both'):
        values, valid, origin, across = values[:, ::-1], valid[:, ::-1], origin + width * across, -across

    source = gdal.GetDriverByName('MEM').Create('', width, height, 2 if missing == 'alpha' else 1, gdal.GetDataTypeByName(mix['type']))
    source.SetGeoTransform([origin[0], across[0], down[0], origin[1], across[1], down[1]])
    reference = osr.SpatialReference()
    reference.SetFromUserInput(system['srs'] + (f"+{unit['vertical']}" if 'vertical' in unit else ''))
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    source.SetSpatialRef(reference)
    if mix['point']:
        source.SetMetadataItem('AREA_OR_POINT', 'Point')
    band = source.GetRasterBand(1)
    marker = {'nan': math.nan, 'tag': mix['marker'], 'untagged': mix['marker']}.get(missing, 0)
    band.WriteArray(np.where(valid, values, marker))
    if missing in ('tag', 'nan'):
        band.SetNoDataValue(marker)
    if missing == 'alpha':
        source.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
        source.GetRasterBand(2).WriteArray(255 * valid)
    if missing.startswith('mask'):
        source.CreateMaskBand(gdal.GMF_PER_DATASET)
        band.GetMaskBand().WriteArray(255 * valid)
    if mix['scaled']:
        band.SetScale(2.5)
        band.SetOffset(400)
    if 'band' in unit:
        band.SetUnitType(unit['band'])
    gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'NO' if missing == 'mask file' else 'YES')
    file = f"{mix['stem']}.{EXTENSIONS[mix['driver']]}"
    options = mix['options'] + (['ALPHA=YES'] if missing == 'alpha' and mix['driver'] == 'GTiff' else [])
    gdal.GetDriverByName(mix['driver']).CreateCopy(file, source, options=options).FlushCache()
    return {'file': file, 'spacing': spacing(source), **place(source, np.where(valid, values, 0))}


def placed(file):
    dataset = gdal.Open(file)
    values = dataset.ReadAsArray()
    return {'summit': float(values.max()), 'unit': dataset.GetRasterBand(1).GetUnitType(), **place(dataset, values)}


task, given = sys.argv[1], json.load(open(sys.argv[2]))
if task == 'write':
    print(json.dumps({mix['stem']: write(mix, given['levels']) for mix in given['mixes']}))
else:
    print(json.dumps({file: placed(file) for file in given}))
