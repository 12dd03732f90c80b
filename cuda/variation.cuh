// The total variation of some layers: its dual q, the dual step, the divergence and its value.
// Every array is a stack of fields with the pixel running fastest, and a thread takes one pixel, so
// the threads of a warp read and write consecutive floats.
#pragma once

#include "bounds.cuh"
#include "floats.cuh"

// EdgeWeights.java defines the weights, inverses and gains, which have a field for each direction.
struct Variation {
  const int* strides;
  const float* weights;
  const float* inverses;
  const float* gains;
  float* flux;  // q, by layer and then by direction
  int pixels;
  int directions;
  int layers;
  int isotropic;

  DEVICE Index cell(Index field, int pixel) const { return field * pixels + pixel; }

  DEVICE float& q(int layer, int direction, int pixel) const {
    return flux[cell(Index{layer} * directions + direction, pixel)];
  }

  // q is 0 across the border, so a row may read the end of the row before it.
  DEVICE float divergence(int layer, int pixel) const {
    float sum = 0;
    for (int d = 0; d < directions; d++) {
      int behind = pixel - strides[d];
      sum += q(layer, d, pixel) - (behind >= 0 ? q(layer, d, behind) : 0);
    }
    return sum;
  }

  // The forward difference. Across the border it means nothing, and its weight and gain are 0.
  DEVICE float difference(const float* field, int direction, int pixel) const {
    int stride = strides[direction];
    return (stride < pixels - pixel ? field[pixel + stride] : 0) - field[pixel];
  }
};

// Writes the arrays of EdgeWeights.java for weights that are `scales` everywhere but on the border.
KERNEL evenWeights(Variation tv, const float* scales, float* weights, float* inverses,
                   float* gains) {
  int pixel = threadIndex();
  if (pixel >= tv.pixels) return;
  auto weight = [&](int d) {
    // The next pixel lies across the border if it is past the end, or starts a new run along d.
    int next = pixel + tv.strides[d];
    if (next >= tv.pixels) return 0.0f;
    if (d + 1 < tv.directions && next / tv.strides[d + 1] != pixel / tv.strides[d + 1]) return 0.0f;
    return scales[d];
  };
  float largest = 0;
  for (int d = 0; d < tv.directions; d++) largest = larger(largest, weight(d));
  for (int d = 0; d < tv.directions; d++) {
    float w = weight(d);
    bool usable = w >= 0x1p-126f;
    float ratio = usable ? w / (tv.isotropic ? largest : w) : 0;
    weights[tv.cell(d, pixel)] = w;
    inverses[tv.cell(d, pixel)] = usable ? 1 / w : 0;
    gains[tv.cell(d, pixel)] = ratio * ratio;
  }
}

// Moves q toward the projection of q + step gain grad(fields) onto the dual ball.
KERNEL dualStep(Variation tv, const float* fields, float step, float relaxation) {
  int pixel = threadIndex();
  if (pixel >= tv.pixels) return;
  float keep = 1 - relaxation;
  for (int layer = 0; layer < tv.layers; layer++) {
    const float* field = fields + tv.cell(layer, 0);
    auto moved = [&](int d) {
      return tv.q(layer, d, pixel) +
             step * tv.gains[tv.cell(d, pixel)] * tv.difference(field, d, pixel);
    };
    if (tv.isotropic) {
      // Registers cannot be indexed, so three directions have one each; further ones are rare.
      auto movedIfAny = [&](int d) { return d < tv.directions ? moved(d) : 0; };
      float x = moved(0);
      float y = movedIfAny(1);
      float z = movedIfAny(2);
      auto next = [&](int d) { return d == 0 ? x : d == 1 ? y : d == 2 ? z : moved(d); };
      float square = 0;
      for (int d = 0; d < tv.directions; d++) {
        float p = next(d) * tv.inverses[tv.cell(d, pixel)];
        square += p * p;
      }
      float factor = relaxation / root(atLeast(1, square));
      for (int d = 0; d < tv.directions; d++) {
        tv.q(layer, d, pixel) = keep * tv.q(layer, d, pixel) + factor * next(d);
      }
    } else {
      for (int d = 0; d < tv.directions; d++) {
        float next = moved(d);
        float length = atLeast(1, absolute(next * tv.inverses[tv.cell(d, pixel)]));
        tv.q(layer, d, pixel) = keep * tv.q(layer, d, pixel) + relaxation * next / length;
      }
    }
  }
}

// Adds the total variation of the fields to the primal value.
KERNEL addVariation(Variation tv, const float* fields, Sums sums) {
  int thread = threadIndex();
  if (thread >= sums.count) return;
  double total = 0;
  for (int pixel = thread; pixel < tv.pixels; pixel += sums.count) {
    float sum = 0;
    for (int layer = 0; layer < tv.layers; layer++) {
      const float* field = fields + tv.cell(layer, 0);
      float square = 0;
      for (int d = 0; d < tv.directions; d++) {
        float slope = tv.weights[tv.cell(d, pixel)] * tv.difference(field, d, pixel);
        square += slope * slope;
        if (!tv.isotropic || d == tv.directions - 1) {
          sum += root(square);
          square = 0;
        }
      }
    }
    total += sum;
  }
  sums.terms[thread].primal += total;
}

KERNEL writeDivergence(Variation tv, int layer, float* target) {
  int pixel = threadIndex();
  if (pixel >= tv.pixels) return;
  target[pixel] = tv.divergence(layer, pixel);
}
