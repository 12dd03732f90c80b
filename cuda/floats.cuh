// The arithmetic of the CPU path, rounded as it is there.
#pragma once

#include "platform.cuh"

// Keeps a divisor from being 0, and is too small to matter otherwise.
constexpr float kTiny = 1e-18f;

DEVICE float absolute(float x) { return __builtin_fabsf(x); }

DEVICE float root(float x) { return __builtin_sqrtf(x); }

DEVICE bool isFinite(float x) { return absolute(x) < __builtin_inff(); }

// Like Java's, these three pass a NaN on.
DEVICE float smaller(float x, float y) { return x < y || x != x ? x : y; }

DEVICE float larger(float x, float y) { return x > y || x != x ? x : y; }

DEVICE float positive(float x) { return 0.5f * (x + absolute(x)); }

// Returns max(x, floor).
DEVICE float atLeast(float floor, float x) { return floor + positive(x - floor); }

// Returns x clamped to [0, 1], as a multiple of 2^-24.
DEVICE float clampUnit(float x) { return 1 - positive(1 - positive(x)); }
