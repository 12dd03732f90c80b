// Between an image on the GPU and its lifted problem, as in Lifting.java and QuadraticBuilder.java.
#pragma once

#include "lifted.cuh"
#include "truncated.cuh"

// As in LabelSpace.java, with the index of the last label.
struct Labels {
  double min;
  double max;
  double spacing;
  double last;

  DEVICE double value(double position) const {
    return position == last ? max : min + position * spacing;
  }

  DEVICE double position(double value) const { return (value - min) / spacing; }
};

// The arrays of a Lifted that are written here and then only read.
struct Costs {
  float* costs;
  float* sags;  // null for chords
  int* first;   // null where there is no band
  float* start;
};

// The factor from an energy to the solver's unit, and the limits of QuadraticBuilder.java.
struct Scaling {
  double factor;
  double largestSag;
  double ceiling;
};

DEVICE double clamp(double x, double low, double high) {
  return x < low ? low : x > high ? high : x;
}

// Writes each pixel's band, costs, sags and start, and sums the costs' rounding error. The start is
// the image's value if `keepValues`, and else the cheapest position.
KERNEL buildPieces(Variation tv, Image image, Truncated term, Labels labels, Scaling scaling,
                   Costs out, int keepValues, Sums sums) {
  sumOverPixels(tv.pixels, sums, [&](int pixel) {
    float f = image.data[pixel];
    double position = labels.position(image.values[pixel]);
    int first = 0;
    if (out.first) {
      double centred = position == position ? position - 0.5 * tv.layers + 0.5 : 0;
      first = static_cast<int>(clamp(centred, 0, labels.last - tv.layers));
      out.first[pixel] = first;
    }
    auto cost = [&](int n) { return term.cost(f, labels.value(first + n)); };
    auto sag = [&](int j) {
      double low = labels.value(first + j);
      double high = labels.value(first + j + 1);
      return term.curvature(f, low, high) * (high - low) * (high - low);
    };
    double least = __builtin_inf();
    double place = 0;
    for (int n = 0; n <= tv.layers; n++) {
      if (cost(n) < least) {
        least = cost(n);
        place = n;
      }
    }
    double sagThere = 0;
    double largestSag = 0;
    for (int j = 0; out.sags && j < tv.layers; j++) {
      double depth = sag(j);
      largestSag = depth > largestSag ? depth : largestSag;
      double rise = cost(j + 1) - cost(j);
      if (!(__builtin_fabs(rise) < depth)) continue;
      double t = 0.5 - 0.5 * rise / depth;
      double bottom = cost(j) + t * (rise - depth * (1 - t));
      if (bottom < least) {
        least = bottom;
        place = j + t;
        sagThere = depth;
      }
    }
    double factor = largestSag * scaling.factor < scaling.largestSag
                        ? scaling.factor
                        : scaling.largestSag / largestSag;
    for (int n = 0; n <= tv.layers; n++) {
      if (out.sags && n < tv.layers) out.sags[tv.cell(n, pixel)] = factor * sag(n);
      double excess = factor * (cost(n) - least);
      out.costs[tv.cell(n, pixel)] = excess < scaling.ceiling ? excess : scaling.ceiling;
    }
    bool keep = keepValues && position == position;
    out.start[pixel] = keep ? clamp(position - first, 0, tv.layers) : place;
    return 0x1p-22 * factor * sagThere;
  });
}

// Sums a figure of CostSample.java over its pixels, and counts those where it is over 0 as the dual
// value. The figure is the first sag if `ofSags`, and else the cost near the start.
KERNEL sampleCosts(Variation tv, Costs in, int samples, double stride, float largestCost,
                   int ofSags, Sums sums) {
  int thread = threadIndex();
  if (thread >= sums.count) return;
  Bounds total = {0, 0};
  for (int n = thread; n < samples; n += sums.count) {
    double turns = n * stride;
    int pixel = static_cast<int>((turns - static_cast<int>(turns)) * tv.pixels);
    int interval = static_cast<int>(in.start[pixel]);
    int reach = tv.layers < 10 ? 1 : tv.layers / 10;
    int low = interval > reach ? interval - reach : 0;
    int high = interval + 1 + reach < tv.layers ? interval + 1 + reach : tv.layers;
    double figure = ofSags ? in.sags[pixel]
                           : 0.5 * (smaller(largestCost, in.costs[tv.cell(low, pixel)]) +
                                    smaller(largestCost, in.costs[tv.cell(high, pixel)]));
    total.primal += figure;
    total.dual += figure > 0;
  }
  sums.terms[thread] = total;
}

// Replaces the image's values by those at positions within the bands.
KERNEL positionsToValues(Variation tv, Image image, Labels labels, Costs in) {
  int pixel = threadIndex();
  if (pixel >= tv.pixels) return;
  double position = (in.first ? in.first[pixel] : 0) + static_cast<double>(in.start[pixel]);
  image.values[pixel] = clamp(labels.value(position), labels.min, labels.max);
}
