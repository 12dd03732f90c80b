// An image that stays on the GPU with its truncated quadratic cost, as in TruncatedQuadratic.java:
// its start, the unlifted descent, and its energy.
#pragma once

#include "variation.cuh"

struct Image {
  const float* data;  // f, which is NaN or infinite where a pixel has no data
  float* values;
};

// The cost alpha / 2 min((u - f)^2, nu).
struct Truncated {
  double alpha;
  double nu;
  double radius;

  DEVICE double cost(float f, double u) const {
    double square = (u - f) * (u - f);
    return isFinite(f) ? 0.5 * alpha * (square < nu ? square : nu) : 0;
  }

  // The coefficient of u^2 in the convex piece between two labels.
  DEVICE double curvature(float f, double low, double high) const {
    double below = f - low;
    double above = high - f;
    if (__builtin_fabs(below) <= radius && __builtin_fabs(above) <= radius) return 0.5 * alpha;
    if (!(below > 0 && above > 0)) return 0;
    double reach = (below < radius ? below : radius) + (above < radius ? above : radius);
    double ratio = reach / (high - low);
    return 0.5 * alpha * ratio * ratio;
  }
};

// As in TruncatedProximal.java and Descent.java.
struct DescentStep {
  float size;
  float halfShare;
  float reach;
  float relaxation;
  float min;
  float max;
};

// Data this far away never draw a value. The square is still a float.
constexpr float kFar = 0x1p60f;

DEVICE float dataOrFar(float f) { return absolute(f) < kFar ? f : kFar; }

KERNEL copyField(Variation tv, const float* source, float* target) {
  int pixel = threadIndex();
  if (pixel >= tv.pixels) return;
  target[pixel] = source[pixel];
}

DEVICE int mirror(int index, int length) {
  return length == 1 ? 0 : index < 0 ? 1 : index == length ? length - 2 : index;
}

DEVICE float middleOf(float a, float b, float c) {
  return larger(smaller(a, b), smaller(larger(a, b), c));
}

// The 3 x 3 median of MedianFilter.java: a NaN counts as the last number before it in its row.
KERNEL medianStart(Variation tv, Image image, int width, int height) {
  int pixel = threadIndex();
  if (pixel >= tv.pixels) return;
  int row = pixel / width;
  int y = row % height;
  auto at = [&](int x, int dy) {
    const float* line = image.data + (row - y + mirror(y + dy, height)) * width;
    while (x >= 0 && line[x] != line[x]) x--;
    return x < 0 ? 0 : line[x];
  };
  float greatestLow = -__builtin_inff();
  float leastHigh = __builtin_inff();
  auto column = [&](int dx) {
    int x = mirror(pixel % width + dx, width);
    float above = at(x, -1);
    float here = at(x, 0);
    float below = at(x, 1);
    greatestLow = larger(greatestLow, smaller(above, smaller(here, below)));
    leastHigh = smaller(leastHigh, larger(above, larger(here, below)));
    return middleOf(above, here, below);
  };
  float middle = middleOf(column(-1), column(0), column(1));
  image.values[pixel] = middleOf(greatestLow, middle, leastHigh);
}

// Counts, as the primal value, the pixels that have no data within a distance of their value.
KERNEL countFar(Variation tv, Image image, float distance, Sums sums) {
  sumOverPixels(tv.pixels, sums, [&](int pixel) {
    return absolute(image.data[pixel] - image.values[pixel]) <= distance ? 0 : 1;
  });
}

// Counts the data outside a range in the same way.
KERNEL countOutside(Variation tv, Image image, float min, float max, Sums sums) {
  sumOverPixels(tv.pixels, sums, [&](int pixel) {
    float f = image.data[pixel];
    return absolute(f) < kFar && (f < min || f > max) ? 1 : 0;
  });
}

// u moves toward the proximal point of u + size div q, and is extrapolated to bar u. The kernel
// dualStep then ends the step.
KERNEL descentStep(Variation tv, Image image, float* barU, DescentStep step) {
  int pixel = threadIndex();
  if (pixel >= tv.pixels) return;
  float old = image.values[pixel];
  float z = old + step.size * tv.divergence(0, pixel);
  float difference = dataOrFar(image.data[pixel]) - z;
  float room = step.reach - difference * difference;
  float next = z + step.halfShare * difference * (1 + room / (absolute(room) + 0x1p-126f));
  next = next < step.min ? step.min : next > step.max ? step.max : next;
  barU[pixel] = next + (next - old);
  image.values[pixel] = next + (step.relaxation - 1) * (next - old);
}

// Sums the dual value of the descent, in which each pixel keeps its valley, over lambda.
KERNEL descentBound(Variation tv, Image image, Truncated term, double lambda, Sums sums) {
  double weight = term.alpha / lambda;
  sumOverPixels(tv.pixels, sums, [&](int pixel) {
    float f = dataOrFar(image.data[pixel]);
    double u = image.values[pixel];
    double force = tv.divergence(0, pixel);
    if ((u - f) * (u - f) < term.nu && weight > 0) return -force * (f + 0.5 * force / weight);
    return (f == kFar ? 0 : 0.5 * weight * term.nu) - force * u;
  });
}

// Sums the true energy, in double precision.
KERNEL truncatedEnergy(Variation tv, Image image, Truncated term, double lambda, Sums sums) {
  sumOverPixels(tv.pixels, sums, [&](int pixel) {
    double u = image.values[pixel];
    double length = 0;
    for (int d = 0; d < tv.directions; d++) {
      float weight = tv.weights[tv.cell(d, pixel)];
      double slope = weight == 0 ? 0 : weight * (image.values[pixel + tv.strides[d]] - u);
      length += tv.isotropic ? slope * slope : __builtin_fabs(slope);
    }
    return term.cost(image.data[pixel], u) +
           lambda * (tv.isotropic ? __builtin_sqrt(length) : length);
  });
}
