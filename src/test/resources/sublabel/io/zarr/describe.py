"""Prints what the ome-zarr package reads of an image: its axes, and a line for each level."""

import sys

import numpy as np
from ome_zarr.io import parse_url
from ome_zarr.reader import Reader

image = next(Reader(parse_url(sys.argv[1]))())
print(*(f"{axis['name']}:{axis.get('unit', '')}" for axis in image.metadata["axes"]))
for level, steps in zip(image.data, image.metadata["coordinateTransformations"]):
    pixels = np.asarray(level).astype(np.int64).ravel()
    checksum = np.sum(pixels * (np.arange(pixels.size) % 1009))
    print(level.dtype, level.shape, steps[0]["scale"], checksum)
