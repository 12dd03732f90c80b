// The sums behind the gap. Their order is fixed, so a run repeats to the last bit.
#pragma once

#include "platform.cuh"

struct alignas(16) Bounds {
  double primal;
  double dual;
};

// Thread t of a measuring kernel sums the pixels t, t + count, ... into terms[t].
struct Sums {
  Bounds* terms;
  int count;
};

// Sums a figure of each pixel as the primal value.
template <class Figure>
DEVICE void sumOverPixels(int pixels, const Sums& sums, Figure figure) {
  int thread = threadIndex();
  if (thread >= sums.count) return;
  double total = 0;
  for (int pixel = thread; pixel < pixels; pixel += sums.count) total += figure(pixel);
  sums.terms[thread] = {total, 0};
}

// Adds up the terms in place, until the first `remaining` of them hold the total.
KERNEL fold(Sums sums, int remaining) {
  int thread = threadIndex();
  if (thread >= remaining) return;
  Bounds total = {0, 0};
  for (int t = thread; t < sums.count; t += remaining) {
    total.primal += sums.terms[t].primal;
    total.dual += sums.terms[t].dual;
  }
  sums.terms[thread] = total;
}
