"""Writes stores.zip with zarr 3 and ome-zarr, for the tests of the reader.

In every store the pixel at (t, c, z, y, x) is (x + 3 y + 17 z + 41 c + 59 t) % 101.
"""

import json
import pathlib
import tempfile
import zipfile

import numcodecs
import numpy as np
import zarr
from ome_zarr.format import FormatV04, FormatV05
from ome_zarr.writer import write_image
from zarr import codecs

LENGTHS = dict(t=2, c=2, z=3, y=18, x=19)
CHUNKS = dict(t=2, c=1, z=2, y=8, x=16)
WEIGHTS = dict(t=59, c=41, z=17, y=3, x=1)
SCALES = dict(t=30.0, c=1.0, z=2000.0, y=0.5, x=0.5)
TYPES = dict(t="time", c="channel", z="space", y="space", x="space")
UNITS = dict(t="second", z="nanometer", y="micrometer", x="micrometer")


def pixels(axes, dtype):
    grid = np.indices([LENGTHS[a] for a in axes])
    return (sum(WEIGHTS[a] * g for a, g in zip(axes, grid)) % 101).astype(dtype)


def described(axes):
    return [dict(name=a, type=TYPES[a], **({"unit": UNITS[a]} if a in UNITS else {})) for a in axes]


def image(path, version, axes="zyx", dtype="<u2", rows=slice(None), **options):
    group = zarr.open_group(path, mode="w", zarr_format=version)
    data = pixels(axes, dtype)
    options.setdefault("chunks", tuple(CHUNKS[a] for a in axes))
    array = group.create_array("0", shape=data.shape, dtype=data.dtype, **options)
    array[..., rows, :] = data[..., rows, :]
    steps = [
        dict(type="scale", scale=[SCALES[a] for a in axes]),
        dict(type="translation", translation=[5.0 if a == "x" else 0.0 for a in axes]),
    ]
    scales = dict(axes=described(axes), datasets=[dict(path="0", coordinateTransformations=steps)])
    channels = [
        dict(label=name, color=colour, window=dict(min=0, max=255, start=4, end=90))
        for name, colour in [("DAPI", "0000FF"), ("GFP", "00FF00")]
    ]
    more = dict(omero=dict(channels=channels)) if "c" in axes else {}
    if version == 2:
        group.attrs.update(multiscales=[dict(version="0.4", **scales)], **more)
    else:
        group.attrs.update(ome=dict(version="0.5", multiscales=[scales], **more))


def write_all(root):
    nested = dict(name="v2", separator="/")
    image(root / "v2-raw", 2, compressors=None)
    image(root / "v2-big-endian", 2, dtype=">i2", compressors=numcodecs.Zlib())
    image(root / "v2-gzip", 2, dtype=">f8", compressors=numcodecs.GZip())
    image(root / "v2-zstd", 2, dtype="<f4", compressors=numcodecs.Zstd(checksum=True))
    image(root / "v2-fortran", 2, "czyx", order="F", compressors=None)
    image(root / "v2-five-axes", 2, "tczyx", chunk_key_encoding=nested)
    image(root / "v2-xyt", 2, "xyt", dtype="u1")
    image(root / "v2-absent", 2, dtype="<f2", rows=slice(8), fill_value=7.5)
    for name, shuffle in [("lz4", 1), ("blosclz", 2), ("zstd", 0), ("zlib", 1)]:
        image(root / f"v2-blosc-{name}", 2, compressors=numcodecs.Blosc(name, shuffle=shuffle))
    for dtype in ["i1", "u4", "i4", "u8", "i8"]:
        image(root / f"v2-{dtype}", 2, "yx", dtype=dtype)

    big = codecs.BytesCodec(endian="big")
    checked = [codecs.ZstdCodec(), codecs.Crc32cCodec()]
    image(root / "v3-raw", 3, compressors=None, serializer=big)
    image(root / "v3-gzip", 3, compressors=codecs.GzipCodec(), chunk_key_encoding=dict(name="v2"))
    image(root / "v3-checksum", 3, compressors=checked)
    dots = dict(name="default", separator=".")
    image(root / "v3-blosc", 3, compressors=codecs.BloscCodec(), chunk_key_encoding=dots)
    image(root / "v3-transposed", 3, filters=[codecs.TransposeCodec(order=(2, 0, 1))])
    image(root / "v3-shards", 3, "tczyx", shards=(2, 2, 4, 16, 16), compressors=checked)
    first = dict(shape=(2, 16, 32), index_location="start")
    image(root / "v3-index-first", 3, shards=first)
    image(root / "v3-absent", 3, dtype="f4", rows=slice(8), fill_value=7.5, shards=(2, 16, 32))

    for version, fmt in [(2, FormatV04()), (3, FormatV05())]:
        group = zarr.open_group(root / f"ome-zarr-{fmt.version}", mode="w", zarr_format=version)
        write_image(pixels("czyx", "u2"), group, axes="czyx", fmt=fmt, scale_factors=[2])

    for folder, attributes in {
        "series": {"bioformats2raw.layout": 3},
        "series/OME": {"series": ["0", "1"]},
        "plate": {"bioformats2raw.layout": 3, "plate": {"wells": [{"path": "B/3"}]}},
        "plate/B/3": {"well": {"images": [{"path": "0"}]}},
    }.items():
        zarr.open_group(root / folder, mode="w", zarr_format=2)
        (root / folder / ".zattrs").write_text(json.dumps(attributes))
    for folder in ["series/0", "series/1", "plate/B/3/0"]:
        image(root / folder, 2, chunks=(3, 18, 19), chunk_key_encoding=nested)


with tempfile.TemporaryDirectory() as temporary:
    stores = pathlib.Path(temporary)
    write_all(stores)
    with zipfile.ZipFile(pathlib.Path(__file__).with_name("stores.zip"), "w") as archive:
        for file in sorted(path for path in stores.rglob("*") if path.is_file()):
            entry = zipfile.ZipInfo(file.relative_to(stores).as_posix())
            archive.writestr(entry, file.read_bytes(), zipfile.ZIP_DEFLATED)
