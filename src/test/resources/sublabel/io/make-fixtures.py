#!/usr/bin/env python3
"""Writes the files of this folder with writers that share no code with Sublabel's readers.

It needs tifffile, nibabel, Pillow and ImageMagick. A picture holds 3x + 5y, and a hyperstack adds
100 c + 1000 z + 10000 t; the tests say how each file scales that.
"""
import json
import os
import struct
import subprocess

import nibabel
import numpy as np
from PIL import Image, ImageCms, ImageOps
from tifffile import TiffFile, TiffWriter, imread, imwrite, tiffcomment

os.chdir(os.path.dirname(os.path.abspath(__file__)))


def convert(arguments):
    subprocess.run(["convert", *arguments.split()], check=True)


y, x = np.mgrid[:18, :19]
picture = 3 * x + 5 * y
u8, u16 = picture.astype("u1"), (picture * 257).astype("u2")
imwrite("8-bit.tif", u8)
imwrite("big-endian.tif", u16, byteorder=">")
imwrite("deflate.tif", u16, compression="zlib", rowsperstrip=5)
imwrite("deflate-predictor.tif", u16, byteorder=">", compression="zlib", predictor=True)
imwrite("tiled.tif", u16, tile=(16, 16), compression="zlib")
imwrite("bigtiff.tif", u16, bigtiff=True)
imwrite("12-in-16.tif", (picture * 16).astype("u2"))
imwrite("signed-8.tif", (picture - 70).astype("i1"))
imwrite("signed-16.tif", (picture * 257 - 20000).astype("i2"))
imwrite("signed-16-imagej.tif", (picture * 257 - 20000).astype("i2"), imagej=True)
imwrite("signed-32.tif", (picture * 1000 - 70000).astype("i4"))
imwrite("unsigned-32.tif", (picture * 30_000_000).astype("u4"))
imwrite("float-16.tif", (picture - 70).astype("f2"))
imwrite("float-64.tif", picture * 0.5 - 7)
imwrite("float-tiny.tif", (picture * 1e-9).astype("f4"))
imwrite("inverting.tif", u8, photometric="miniswhite")
imwrite("inverting-16.tif", u16, photometric="miniswhite")
shuffled = np.arange(256) * 77 % 256
imwrite("grey-palette.tif", np.argsort(shuffled)[u8].astype("u1"), colormap=[shuffled * 257] * 3)
imwrite("green-lut.tif", u8, colormap=np.outer([0, 257, 0], np.arange(256)))
imwrite("print-resolution.tif", u8, resolution=(300, 300), resolutionunit="inch")
imwrite("micrometres.tif", u8, resolution=(20000, 10000), resolutionunit="centimeter")
with TiffWriter("thumbnail.tif") as tiff:
    tiff.write(u8)
    tiff.write(u8[::2, ::2], subfiletype=1)
convert("big-endian.tif -compress lzw -define tiff:predictor=2 lzw.tif")
convert("big-endian.tif -compress rle packbits.tif")
convert(
    "big-endian.tif -define quantum:format=floating-point -depth 32 -compress zip"
    " -define tiff:predictor=3 float-predictor.tif"
)
convert("8-bit.tif -strip -define png:color-type=0 8-bit.png")
convert("8-bit.tif -strip -define png:color-type=3 grey-palette.png")
convert("8-bit.tif -strip -alpha set -define png:color-type=4 grey-alpha.png")
convert("big-endian.tif -strip -define png:bit-depth=16 -interlace png 16-bit.png")
convert("8-bit.tif -strip -quality 100 grey.jpg")

colours = np.dstack([u8, u8 + 50, u8 + 100])
imwrite("rgb.tif", colours)
imwrite("rgb-planar.tif", colours.transpose(2, 0, 1), photometric="rgb", planarconfig="separate")
imwrite("rgb-48.tif", colours.astype("u2") * 257)
convert("rgb.tif -strip png24:rgb.png")
convert("rgb.tif -strip -alpha set png32:rgb-alpha.png")
convert("rgb.tif -strip -define png:color-type=3 rgb-palette.png")
convert("rgb.tif -strip png48:rgb-48.png")
convert("rgb.tif bmp3:rgb.bmp")

t, z, c, y, x = np.mgrid[:4, :3, :2, :2, :5]
tzc = (3 * x + 5 * y + 100 * c + 1000 * z + 10000 * t).astype("u2")
ctz = tzc.transpose(2, 0, 1, 3, 4)
grey = {"photometric": "minisblack"}
imagej = {
    "imagej": True,
    "resolution": (2, 4),
    "metadata": {"axes": "TZCYX", "unit": "um", "spacing": 3},
}
imwrite("hyperstack-imagej.tif", tzc, **imagej)
imwrite("hyperstack-imagej-deflate.tif", tzc, compression="zlib", **imagej)
imwrite(
    "hyperstack.ome.tif",
    ctz,
    **grey,
    metadata={
        "axes": "CTZYX",
        "PhysicalSizeX": 0.5,
        "PhysicalSizeY": 0.25,
        "PhysicalSizeZ": 3000,
        "PhysicalSizeZUnit": "nm",
    },
)
imwrite("hyperstack-shaped.tif", ctz, **grey, metadata={"axes": "CTZYX"})
imwrite("pages.tif", ctz.reshape(-1, 2, 5), **grey, metadata=None)
imwrite("three-planes.tif", tzc[0, :, 0].astype("f4"), photometric="rgb", planarconfig="separate")
with TiffWriter("two-images.ome.tif") as tiff:
    tiff.write(u8)
    tiff.write(u8[:9])

imwrite("blank.tif", np.zeros((2000, 2000), "u1"), compression="zlib", rowsperstrip=2000)
imwrite("four-planes.tif", tzc[:, 0, 0].astype("u1"), photometric="rgb", planarconfig="separate")

imwrite("refused-complex.tif", picture[:2].astype("c8"))
imwrite("refused-lzma.tif", u8, compression="lzma")
imwrite("refused-huge-values.tif", picture[:2] * 1e300)
with TiffWriter("refused-mixed-pages.tif") as tiff:
    tiff.write(u8)
    tiff.write(u8[:9])

# Samples
imwrite("signed-64.tif", (picture - 70).astype("i8"))
imwrite(
    "grey-planar.tif", colours.transpose(2, 0, 1), **grey, planarconfig="separate", tile=(16, 16)
)
Image.fromarray(colours).save("grey-samples.tif", compression="tiff_lzw")
with TiffFile("grey-samples.tif", mode="r+b") as tiff:
    tiff.pages[0].tags["PhotometricInterpretation"].overwrite(1)
noise = np.random.default_rng(1).integers(0, 16, (128, 128)).astype("u1")
Image.fromarray(noise).save("noise-lzw.tif", compression="tiff_lzw")
Image.fromarray(noise).save("noise.png")
Image.fromarray(picture > 70).save("fax.tif", compression="group4")
Image.fromarray(picture > 70).save("1-bit.tif")
convert("rgb.tif -quality 100 -compress jpeg jpeg.tif")
imwrite("offset-64.tif", 1e9 + picture % 3)
imwrite("offset-32.tif", (2_000_000_000 + picture).astype("i4") * (picture > 9))
imwrite("offset-channel.tif", np.stack([1e9 + picture % 3, picture * 1e7, picture * 1e7]), **grey)
imwrite("gaussian-tail.tif", np.exp(-(picture**2.0) / 20))
for name, kind, fill in (
    ("9999", "i2", "-9999"),
    ("float", "f4", "-3.40282e+38"),
    ("double", "f8", "-1.79769e+308"),
):
    value = -9999 if kind == "i2" else np.finfo(kind).min
    imwrite(
        f"no-data-{name}.tif",
        np.where(picture == 0, value, picture).astype(kind),
        extratags=[(42113, "s", 0, fill, True)],
    )

# Palettes and profiles
stretch = np.minimum(255, np.arange(256) * 255 // 139)
imwrite("grey-ramp.tif", u8, colormap=[stretch * 257] * 3)
indexed = Image.fromarray(u8)
indexed.putpalette(stretch.astype("u1").repeat(3).tobytes())
indexed.save("grey-ramp.png")
used, indices = np.unique(u8, return_inverse=True)
indexed = Image.fromarray(indices.reshape(u8.shape).astype("u1"))
indexed.putpalette(used.repeat(3).tobytes())
indexed.save("sorted-greys.png")
imwrite(
    "rgb-palette.tif",
    np.argsort(shuffled)[u8].astype("u1"),
    colormap=[(shuffled + 50 * c) % 256 * 257 for c in range(3)],
)
for extension in "png", "gif", "tif":
    Image.fromarray(u8 + 20).convert("RGB").quantize(256).save(f"listed-greys.{extension}")
Image.fromarray(np.dstack([u8 * 0, u8 + 20, u8 * 0])).quantize(256).save("listed-greens.tif")
imwrite("falling-ramp.tif", u8, colormap=[(255 - stretch) * 257] * 3)
wave = np.sin(np.arange(256) / 40 + np.arange(3)[:, None] * 2)
imwrite("rainbow-lut.tif", u8, colormap=(32767 * (1 + wave)).astype("u2"))
profile = bytearray(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
red, green = profile.index(b"rXYZ"), profile.index(b"gXYZ")
profile[red], profile[green] = profile[green], profile[red]
Image.fromarray(colours).save("profile.jpg", quality=100, subsampling=0, icc_profile=bytes(profile))

# Orientation: the same pixels under each tag, and how Pillow shows them.
shown = []
for code in range(1, 9):
    small = Image.fromarray(u8[:2, :3].copy())
    small.getexif()[274] = code
    shown.append(np.array(ImageOps.exif_transpose(small)).ravel())
    imwrite(f"orientation-{code}.tif", u8[:2, :3], extratags=[(274, "H", 1, code, True)])
imwrite("orientations-shown.tif", np.array(shown))
exif = Image.Exif()
exif[274] = 6
for extension in "jpg", "png":
    Image.fromarray(u8).save(f"portrait.{extension}", exif=exif, quality=100)

# Pages
plain = {**grey, "metadata": None}
with TiffWriter("preview-first.tif") as tiff:
    tiff.write(colours, metadata=None)
    tiff.write(u16, metadata=None)
with TiffWriter("thumbnail-first.tif") as tiff:
    tiff.write(u8[::2, ::2], subfiletype=1, metadata=None)
    tiff.write(u8, metadata=None)
with TiffWriter("large-preview.tif") as tiff:
    tiff.write(u16[:14, :15], metadata=None)
    tiff.write(u16, metadata=None)
with TiffWriter("data-below-preview.tif") as tiff:
    tiff.write(colours[::2, ::2], subfiletype=1, subifds=1, metadata=None)
    tiff.write(u16, metadata=None)
imwrite("truncated.tif", tzc, **grey, truncate=True, metadata={"axes": "TZCYX"})
imwrite("truncated-imagej.tif", tzc, truncate=True, **imagej)
imwrite(
    "order-zct.tif",
    tzc.transpose(0, 2, 1, 3, 4).reshape(-1, 2, 5),
    **plain,
    description="ImageJ=1.54\nimages=24\nchannels=2\nslices=3\nframes=4\norder=zct\n",
)
imwrite(
    "comment.ome.tif",
    ctz.reshape(-1, 2, 5),
    **plain,
    description=tiffcomment("hyperstack.ome.tif") + "\n<!-- Edited. --> by hand",
)
xml = tiffcomment("hyperstack.ome.tif")
imwrite(
    "ampersand.ome.tif",
    ctz.reshape(-1, 2, 5),
    **plain,
    description=xml.replace("?>", "?><!-- The <OME> block -->").replace("Image0", "H&E"),
)
imwrite("unfinished.ome.tif", ctz.reshape(-1, 2, 5), **plain, description=xml[:-40])


def ome_set(*images):
    """Takes the SizeC and the (FirstC, file) of each image; the file at hand is number 1."""
    xml = '<OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06" UUID="urn:uuid:1">'
    for channels, runs in images:
        xml += f'<Image><Pixels DimensionOrder="XYZTC" SizeC="{channels}" SizeZ="3"'
        xml += f' SizeT="{8 // channels}">'
        for channel, file in runs:
            xml += f'<TiffData FirstC="{channel}" IFD="0" PlaneCount="{24 // len(runs)}">'
            xml += f'<UUID FileName="{file}.ome.tif">urn:uuid:{file}</UUID></TiffData>'
        xml += "</Pixels></Image>"
    return xml + "</OME>"


imwrite(
    "second-image.ome.tif",
    ctz.reshape(-1, 2, 5),
    **plain,
    description=ome_set((1, [(0, 0)]), (2, [(0, 1)])),
)
imwrite(
    "second-channel.ome.tif",
    ctz[1].reshape(-1, 2, 5),
    **plain,
    description=ome_set((2, [(0, 0), (1, 1)])),
)
channels = "SI.hChannels.channelSave = [1;3]\nSI.hStackManager.numSlices = 3\n"
flyback = np.concatenate([tzc, tzc[:, :1] * 0], axis=1)
imwrite(
    "scanimage-fast.tif",
    flyback.reshape(-1, 2, 5),
    **plain,
    software=channels + "SI.hFastZ.enable = true\nSI.hFastZ.numFramesPerVolume = 4",
)
imwrite(
    "scanimage-slow.tif",
    tzc.swapaxes(0, 1).reshape(-1, 2, 5),
    **plain,
    software=channels + "SI.hStackManager.framesPerSlice = 8\nSI.hScan2D.logAverageFactor = 2",
)
imwrite(
    "scanimage-json.tif",
    flyback.reshape(-1, 2, 5),
    **plain,
    software=json.dumps(
        {
            "SI": {
                "hChannels": {"channelName": ["a", "b"], "channelSave": [1, 3]},
                "hStackManager": {"numSlices": 3},
                "hFastZ": {"hFocus": {"enable": False}, "enable": True, "numFramesPerVolume": 4},
            }
        },
        indent=1,
    ),
)
imwrite(
    "scanimage-3.tif",
    tzc[:, 0].reshape(-1, 2, 5),
    **plain,
    description="state.acq.numberOfChannelsSave=2\rstate.acq.numberOfZSlices=1\r",
)


def write_stk(name, planes, z_step):
    """No library writes STK; tifffile checks this one."""
    count, height, width = planes.shape
    table = 8 + planes.nbytes
    data = planes.astype("<u2").tobytes()
    data += b"".join(
        struct.pack("<6I", z_step, 10, 2459000, 250 * n, 2459000, 250 * n) for n in range(count)
    )
    size = 8 + len(data)
    data += struct.pack("<3I4s", 13, 20, 3, b"um") + struct.pack(
        "<8I", 3, 1, 4, size, 5, size, 6, size + 8
    )
    tags = [
        (256, 4, 1, width),
        (257, 4, 1, height),
        (258, 3, 1, 16),
        (259, 3, 1, 1),
        (262, 3, 1, 1),
        (273, 4, 1, 8),
        (278, 4, 1, height),
        (279, 4, 1, planes[0].nbytes),
        (33628, 4, 4, size + 16),
        (33629, 5, count, table),
    ]
    with open(name, "wb") as file:
        file.write(
            b"II*\0" + struct.pack("<I", 8 + len(data)) + data + struct.pack("<H", len(tags))
        )
        file.write(b"".join(struct.pack("<HHII", *tag) for tag in tags) + bytes(4))
    assert np.array_equal(imread(name), planes)


write_stk("slices.stk", tzc[0, :, 0], 3)
write_stk("frames.stk", tzc[:, 0, 0], 0)

# NIfTI
affine = np.array([[0, -0.25, 0, 12], [0.5, 0, 0, -10], [0, 0, 3, 7], [0, 0, 0, 1]])
volume = nibabel.Nifti1Image(tzc.transpose(4, 3, 1, 0, 2), affine)
volume.set_qform(affine)
volume.header.set_xyzt_units("mm", "msec")
nibabel.save(volume, "hyperstack.nii")
header = nibabel.Nifti1Header(endianness=">")
header.set_data_dtype("i2")
scaled = nibabel.Nifti1Image((picture.T - 70).astype("i2"), affine, header)
scaled.header.set_slope_inter(0.5, 28)
scaled.header.extensions.append(nibabel.nifti1.Nifti1Extension("comment", b"Before the voxels."))
nibabel.save(scaled, "scaled.nii.gz")
nibabel.save(nibabel.Nifti2Image(u8[:2], affine), "refused-2.nii")
