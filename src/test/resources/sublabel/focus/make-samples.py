"""Renders focus-stack.tif, epithelium.tif and volume-costs.tif in test-images/.

Run it in the project's root. It needs numpy, scipy and tifffile.
"""

import numpy as np
import tifffile
from scipy.ndimage import gaussian_filter
from scipy.spatial import cKDTree


def grain(random, shape, sigma):
    noise = gaussian_filter(random.normal(size=shape), sigma)
    return noise / noise.std()


def photograph(texture, height, focus, blur_per_slice):
    """Blurs each thin layer of the scene by its distance from the focus; higher ones hide lower."""
    light = np.zeros(texture.shape)
    cover = np.zeros(texture.shape)
    layers = np.round(4 * height)
    for layer in np.unique(layers):
        sigma = np.hypot(0.4, blur_per_slice * (layer / 4 - focus))
        mask = (layers == layer).astype(float)
        share = gaussian_filter(mask, sigma)
        # A layer first fills what is still open, and only then hides what lies under it.
        kept = np.minimum(1, (1 - share) / np.maximum(cover, 1e-9))
        light = kept * light + gaussian_filter(mask * texture, sigma)
        cover = kept * cover + share
    return light / cover


def focus_scene(random, width=240, rows=160):
    """A slope with a dome, a raised cog and a polished patch. Heights are in slices."""
    y, x = np.mgrid[:rows, :width] / rows
    height = 1 + 2.5 * x
    texture = 0.45 + 0.1 * grain(random, x.shape, 0.8) + 0.04 * grain(random, x.shape, 4)
    dome = 1 - ((x - 0.4) ** 2 + (y - 0.4) ** 2) / 0.3**2
    height += 6 * np.maximum(0, dome)
    texture += 0.12 * (dome > 0) * np.cos(70 * x) * np.cos(70 * y)
    radius = np.hypot(x - 1.1, y - 0.55)
    teeth = np.cos(8 * np.arctan2(y - 0.55, x - 1.1)) > 0
    cog = (radius > 0.09) & (radius < 0.24 + 0.07 * teeth)
    height[cog] = 10
    texture[cog] += 0.2
    texture[np.hypot(x - 0.55, y - 0.85) < 0.09] = 0.4
    return texture, height


def focus_stack():
    random = np.random.default_rng(1)
    texture, height = focus_scene(random)
    slices = np.array([photograph(texture, height, focus, 0.55) for focus in range(12)])
    return 255 * slices + random.normal(0, 2, slices.shape)


def volume_costs():
    """A dim, folded and torn sheet in shot noise, inverted so that the sheet is cheap."""
    random = np.random.default_rng(2)
    z, y, x = np.mgrid[:20, :112, :144]
    sheet = 7 + 4 * np.sin(x / 19) * np.cos(y / 23) + 6 * (x + 0.4 * y > 115)
    photons = random.poisson(4 + 5 * np.exp(-0.5 * ((z - sheet) / 1.5) ** 2))
    return 250 - 10 * photons


def epithelium(width=256, rows=192):
    """A folded sheet of cell junctions in shot noise, with debris over it and nuclei under it."""
    random = np.random.default_rng(3)
    y, x = np.mgrid[:rows, :width]
    z = np.arange(24)[:, None, None]
    lattice = np.mgrid[-1:11, -1:13].reshape(2, -1).T * [19.0, 22.0]
    lattice[:, 1] += lattice[:, 0] / 19 % 2 * 11
    centres = lattice + random.normal(0, 3.5, lattice.shape)
    nearest = cKDTree(centres).query(np.stack([y, x], -1), 2)[0]
    junctions = gaussian_filter(np.exp(-np.diff(nearest)[..., 0] ** 2 / 3), 0.7)
    height = 8 + 5 * np.exp(-((x - 90) ** 2 + (y - 80) ** 2) / 7000) + 2 * np.sin(x / 45 + y / 70)

    def layer(image, offset, sigma):
        return image * np.exp(-0.5 * ((z - height - offset) / sigma) ** 2)

    nuclei = gaussian_filter(1.0 * (nearest[..., 0] < 6.5), 1.2) * (
        1 + 0.2 * grain(random, x.shape, 25)
    )
    debris = gaussian_filter(1.0 * (grain(random, x.shape, 4) > 1.7), 1)
    light = (
        layer(junctions + 0.03, 0, 1.1)
        + layer(0.9 * nuclei, 6.5, 1.8)
        + layer(2.5 * debris, -5.5, 1)
    )
    return random.poisson(0.3 + 45 * light)


def write(name, stack, **calibration):
    pixels = np.clip(np.round(stack), 0, 255).astype(np.uint8)
    resolution = calibration.pop("resolution", None)
    metadata = {"axes": "ZYX", **calibration}
    tifffile.imwrite(
        name, pixels, imagej=True, compression="zlib", resolution=resolution, metadata=metadata
    )


if __name__ == "__main__":
    write("test-images/focus-stack.tif", focus_stack(), resolution=(2, 2), spacing=2, unit="um")
    write("test-images/epithelium.tif", epithelium(), resolution=(4, 4), spacing=0.5, unit="um")
    write("test-images/volume-costs.tif", volume_costs())
