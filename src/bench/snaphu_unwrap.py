"""Runs SNAPHU in its own environment: snaphu_unwrap.py INPUT.npz RESULT.npz."""

import sys
import time

import numpy as np
import snaphu

given = np.load(sys.argv[1])
interferogram = np.exp(1j * given["phase"]).astype(np.complex64)
start = time.perf_counter()
phase, _ = snaphu.unwrap(
    interferogram, given["coherence"], float(given["looks"]), cost="smooth", init="mcf"
)
np.savez(sys.argv[2], phase=phase, seconds=time.perf_counter() - start)
