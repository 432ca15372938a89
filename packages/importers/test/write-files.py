"""Writes files/ with each format's own library. truth.ts holds the same site.

Needs numpy, scipy, h5py, hdf5storage, xarray, zarr, pyproj and opera-utils, and GDAL's programs on the PATH.
"""
import json
import shutil
import sqlite3
import subprocess
import tempfile
from pathlib import Path

import h5py
import hdf5storage
import numpy as np
import opera_utils._cslc as opera
import pyproj
import scipy.io
import xarray as xr

ROOT = Path(__file__).parent / "files"
ROWS, COLUMNS = 4, 6
WAVELENGTH, INCIDENCE, RANGE = 0.05546576, 35.0, 800e3
K = 4 * np.pi / WAVELENGTH
DATES = np.datetime64("2023-01-05") + 12 * np.arange(6)
NAMES = [str(date).replace("-", "") for date in DATES]
BPERP = np.array([0.0, 40, -60, 85, -20, 110])

# Point i sinks away from the satellite by 0.15·i mm from one date to the next. Arrays are (point, date).
point = np.arange(ROWS * COLUMNS)
lon, lat = 11.0005 + 0.001 * (point % COLUMNS), 45.9995 - 0.001 * (point // COLUMNS)
motion = -0.15e-3 * np.outer(point, np.arange(6))
h2ph = np.tile(BPERP / (RANGE * np.sin(np.radians(INCIDENCE))), (len(point), 1))
path = motion + h2ph * (4.0 * (point % 5 - 2))[:, None]
# In rasters, the last column flickers, and point 18 has no data.
amplitude = 100 * (1 + np.outer(np.where(point % COLUMNS == 5, 0.8, 0.1), (-1.0) ** np.arange(6)))
has_data = (point != 18)[:, None]


def folder(name):
    (ROOT / name).mkdir(parents=True)
    return ROOT / name


def cube(values):
    return values.T.reshape(-1, ROWS, COLUMNS)


def plane(values):
    return values.reshape(ROWS, COLUMNS)


def stamps(name, save):
    master = 2
    phase = np.exp(-1j * K * (path - path[:, [master]])).astype("c8")
    out = folder(name)
    day = DATES.astype(float)[:, None] + 719529
    ps = dict(lonlat=np.c_[lon, lat], day=day, master_ix=np.uint8(master + 1), mean_range=RANGE)
    save(out / "ps2.mat", dict(ps, mean_incidence=np.radians(INCIDENCE)))
    save(out / "ph2.mat", dict(ph=phase))
    save(out / "bp2.mat", dict(bperp_mat=np.tile(np.delete(BPERP - BPERP[master], master), (len(point), 1)).astype("f4")))
    return out


def hdf5(file, attributes, **datasets):
    with h5py.File(file, "w") as out:
        out.attrs.update({key: str(value) for key, value in dict(attributes, LENGTH=ROWS, WIDTH=COLUMNS).items()})
        for name, data in datasets.items():
            out.create_dataset(name, data=data, compression="lzf" if name in ("latitude", "incidenceAngle") else None)


def tiff(file, data, *options):
    with tempfile.TemporaryDirectory() as scratch:
        raw = Path(scratch) / "band"
        data.tofile(raw)
        kind = {"uint8": 1, "float32": 4, "complex64": 6}[data.dtype.name]
        raw.with_suffix(".hdr").write_text(
            f"ENVI\nsamples = {COLUMNS}\nlines = {ROWS}\nbands = 1\ndata type = {kind}\nbyte order = 0\ninterleave = bsq\n"
        )
        place = "-a_srs EPSG:32632 -a_ullr 654000 5096000 654180 5095880".split()
        subprocess.run(["gdal_translate", "-q", *place, "-co", "COMPRESS=LZW", *options, raw, file], check=True)


shutil.rmtree(ROOT, ignore_errors=True)

out = stamps("stamps", lambda file, data: scipy.io.savemat(file, data, do_compression=file.name != "bp2.mat"))
scipy.io.savemat(out / "parms.mat", {"platform": "S1A", "drop": np.zeros((0, 0)), "lambda": WAVELENGTH}, do_compression=True)
stamps("stamps-7.3", lambda file, data: hdf5storage.savemat(str(file), data, store_python_metadata=False))

signal = (amplitude * np.exp(-1j * K * path)).astype("c8")
cell, places = ("space", "time"), dict(lon=("space", lon), lat=("space", lat))
xr.Dataset(
    dict(complex=(cell, signal), h2ph=(cell, h2ph.astype("f4")), amplitude=(cell, amplitude.astype("f4"))),
    dict(places, time=DATES.astype("M8[ns]"), space=[f"L{i}" for i in point]),
    dict(wavelength=WAVELENGTH),
).to_zarr(ROOT / "depsi.zarr", zarr_format=2, consolidated=False, encoding=dict(complex=dict(chunks=(16, 4))))
xr.Dataset(dict(sd_complex=(cell[::-1], signal.T.astype("c16"))), places).to_zarr(
    ROOT / "bare.zarr", zarr_format=3, consolidated=False, encoding=dict(sd_complex=dict(chunks=(3, 12), shards=(6, 24)))
)
xr.Dataset(dict(phase=(cell, np.angle(signal))), dict(places, time=[int(name) for name in NAMES])).to_zarr(
    ROOT / "phase.zarr", zarr_format=3, consolidated=False
)

slc = cube(has_data * amplitude * np.exp(1j * K * path)).astype("c8")
series = dict(date=np.array(NAMES, "S8"), bperp=BPERP.astype("f4"))
radar = dict(WAVELENGTH=WAVELENGTH)
coherence = plane(np.where(point < 12, 0.9, 0.5)).astype("f4")
inputs = folder("miaplpy/inputs")
hdf5(inputs / "slcStack.h5", radar, slc=slc, **series)
angles = dict(incidenceAngle=plane(0 * lon + INCIDENCE), slantRangeDistance=plane(0 * lon + RANGE))
hdf5(inputs / "geometryRadar.h5", {}, longitude=plane(lon), latitude=plane(lat), **angles)
quality = dict(temporalCoherence=np.stack([0 * coherence + 0.95, coherence]))
hdf5(folder("miaplpy/inverted") / "phase_series.h5", radar, phase=np.angle(slc), amplitude=np.abs(slc), **series, **quality)

out = folder("mintpy")
grid = dict(X_FIRST=11, Y_FIRST=46, X_STEP=0.001, Y_STEP=-0.001)
hdf5(out / "timeseries.h5", dict(radar, **grid, UNIT="m", REF_X=0, REF_Y=0), timeseries=cube(has_data * motion).astype("f4"), **series)
hdf5(out / "maskTempCoh.h5", grid, mask=plane(point % 2 == 0))

linked = folder("dolphin/linked_phase")
for name, band in zip(NAMES, slc):
    tiles = "-co BIGTIFF=YES -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -a_nodata 0".split()
    tiff(linked / f"{name}.slc.tif", band, *tiles)
tiff(linked / "temporal_coherence.tif", coherence, "-co", "PREDICTOR=3")
tiff(ROOT / "dolphin/mask.tif", plane(point % 2 == 0).astype("u1"), "-co", "NBITS=1")

# The reference is point 7, which the masks leave out.
referred = cube(has_data * (motion - motion[7])).astype("f4")
placed = dict(radar, **grid, REF_X=1, REF_Y=1)
viewed = dict(height=plane(100.0 + point), azimuthAngle=plane(0 * lon + 100), **angles)
within = lambda group, **datasets: {f"HDFEOS/GRIDS/timeseries/{group}/{name}": data for name, data in datasets.items()}
hdf5(
    folder("hdf-eos") / "S1_IW1_001_0001_20230105_20230306.he5",
    dict(placed, UNIT="m"),
    **within("observation", displacement=referred, **series),
    **within("quality", mask=plane(point % 2 == 0), temporalCoherence=coherence),
    **within("geometry", **viewed),
)
hdf5(
    folder("licsbas") / "cum.h5",
    {},
    cum=cube(np.where(has_data, 1000 * (motion - motion[7]), np.nan)).astype("f4"),
    imdates=np.array(NAMES, "i4"),
    refarea="1:2/1:2",
    hgt=viewed["height"],
    **dict(corner_lon=lon[0], corner_lat=lat[0], post_lon=0.001, post_lat=-0.001),
    **{f"{axis}.geo": plane(0 * lon + part) for axis, part in zip("ENU", [-0.5649, -0.0996, 0.8192])},
)

# Each pair has a constant of its own and cycles that are wrong. The last one is noise, and is marked as dropped.
pairs = [(a, b) for a in range(6) for b in (a + 1, a + 2) if b < 6] + [(0, 5)]
random = np.random.default_rng(1)
unwrapped = np.stack([-K * (path[:, b] - path[:, a]) + random.normal() + 2 * np.pi * random.integers(-2, 3, 24) for a, b in pairs], 1)
unwrapped[:, -1] = random.uniform(-3, 3, 24)
out = folder("interferograms/inputs")
hdf5(
    out / "ifgramStack.h5",
    placed,
    unwrapPhase=cube(has_data * unwrapped).astype("f4"),
    coherence=cube(np.where(point % COLUMNS == 5, 0.2, 0.8)[:, None] + 0 * unwrapped).astype("f4"),
    date=np.array([[NAMES[a], NAMES[b]] for a, b in pairs], "S8"),
    bperp=np.array([BPERP[b] - BPERP[a] for a, b in pairs], "f4"),
    dropIfgram=np.arange(len(pairs)) < len(pairs) - 1,
)
hdf5(out / "geometryGeo.h5", grid, **viewed)

# The CSLCs' phases come from distances to circular orbits, and not from the formula that has the baseline in it.
utm = pyproj.CRS.from_epsg(32632)
xs, ys = 654002.5 + 5 * np.arange(COLUMNS), 5095995.0 - 10 * np.arange(ROWS)
to_earth = pyproj.Transformer.from_crs(utm.to_3d(), 4978, always_xy=True)
at = lambda height: np.array(to_earth.transform(xs[point % COLUMNS], ys[point // COLUMNS], height + 0 * point)).T
unit = lambda v: v / np.linalg.norm(v, axis=-1, keepdims=True)
ground, up = at(0.0), unit(at(1.0) - at(0.0))[0]
east = unit(np.cross([0, 0, 1], up))
tilt, azimuth = np.radians([INCIDENCE, 100])
look = np.sin(tilt) * (-np.sin(azimuth) * east + np.cos(azimuth) * np.cross(up, east)) + np.cos(tilt) * up
across = unit(up - (up @ look) * look)
scatterers = ground + np.outer(4.0 * (point % 5 - 2) / np.sin(tilt), across)
own_phase = random.uniform(-3, 3, 24)
out = folder("cslc")


def cslc(name, **datasets):
    with h5py.File(out / name, "w", libver="v108") as file:
        for key, data in {"data/x_coordinates": xs, "data/y_coordinates": ys, "data/projection": 32632, **datasets}.items():
            file[key] = data
        file["data/projection"].attrs.update(epsg_code=32632, spatial_ref=np.bytes_(utm.to_wkt("WKT1_GDAL")))
    return out / name


for date, name in enumerate(NAMES):
    satellite = ground[0] + (RANGE + 30 * date) * look + BPERP[date] * across
    along, turn = np.linalg.norm(satellite) * np.cross(across, look), 1.06e-3
    seconds = np.arange(-3, 4) * 10.0 + 1.7 * date
    cos, sin = np.cos(turn * seconds)[:, None], np.sin(turn * seconds)[:, None]
    states = dict(position=cos * satellite + sin * along, velocity=turn * (cos * along - sin * satellite))
    orbit = {f"metadata/orbit/{kind}_{axis}": states[kind][:, i] for kind in states for i, axis in enumerate("xyz")}
    extra = np.linalg.norm(scatterers - satellite, axis=1) - np.linalg.norm(ground - satellite, axis=1) - motion[:, date]
    values = np.where(has_data[:, 0], amplitude[:, date] * np.exp(1j * (own_phase - K * extra)), np.nan + 1j * np.nan)
    file = cslc(
        f"OPERA_L2_CSLC-S1_T117-249422-IW2_{name}T170712Z_20240101T000000Z_S1A_VV_v1.1.h5",
        **orbit,
        **{
            "data/VV": plane(values).astype("c8"),
            "metadata/orbit/time": seconds + 1000,
            "metadata/orbit/reference_epoch": np.bytes_(f"{DATES[date]} 16:50:32.000000"),
            "metadata/processing_information/input_burst_metadata/wavelength": WAVELENGTH,
            "identification/zero_doppler_start_time": np.bytes_(f"{DATES[date]} 17:07:12.000000"),
        },
    )
    # OPERA's own reader must find everything where it was put.
    assert opera.parse_filename(file)["burst_id"] == "t117_249422_iw2"
    assert opera.get_dataset_name(file) == "/data/VV"
    assert opera.get_radar_wavelength(file) == WAVELENGTH
    assert f"{opera.get_zero_doppler_time(file):%Y%m%d}" == name
    assert np.array_equal(opera.get_orbit_arrays(file)[1], states["position"])
    assert [list(np.ravel(part)) for part in opera.get_xy_coords(file, 1)] == [list(xs), list(ys), [32632]]
cslc("OPERA_L2_CSLC-S1-STATIC_T117-249422-IW2_20140403_S1A_v1.0.h5", **{"data/z": viewed["height"].astype("f4")})

out = folder("layers")
features = [
    dict(
        type="Feature",
        geometry=dict(type="Point", coordinates=[lon[i], lat[i], 100.0 + i]),
        properties=dict(CODE=f"Süd{i}", **{f"D{name}": None if (i, date) == (3, 2) else round(1000 * motion[i, date], 2) for date, name in enumerate(NAMES)}),
    )
    for i in point
]
with tempfile.NamedTemporaryFile("w", suffix=".geojson") as source:
    json.dump(dict(type="FeatureCollection", features=features), source)
    source.flush()
    for name, options in {
        "points.shp": "-t_srs EPSG:3003 -nlt MULTIPOINTZ",
        "points.gpkg": "-t_srs EPSG:25832 -nln points -lco SPATIAL_INDEX=NO -dsco ADD_GPKG_OGR_CONTENTS=NO",
        "points.geojson": "-t_srs EPSG:32632 -nln points -lco COORDINATE_PRECISION=3",
    }.items():
        subprocess.run(["ogr2ogr", *options.split(), out / name, source.name], check=True)
sqlite3.connect(out / "points.gpkg").executescript("PRAGMA page_size = 512; VACUUM")
