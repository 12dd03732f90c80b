// The real kernels, compiled for the host. A launch runs its threads one by one.
#include "../../../cuda/kernels.cu"

#include <cstring>
#include <utility>

#include "stand_in.h"

namespace {

int currentThread;

template <class T>
T valueAt(void* argument) {
  T value;
  memcpy(&value, argument, sizeof value);
  return value;
}

template <auto kFunction, class... Parameters, size_t... kIndices>
void run(void** arguments, int threads, bool backwards, std::index_sequence<kIndices...>) {
  for (int t = 0; t < threads; t++) {
    currentThread = backwards ? threads - 1 - t : t;
    kFunction(valueAt<Parameters>(arguments[kIndices])...);
  }
}

template <auto kFunction, class... Parameters>
Kernel describe(void (*)(Parameters...)) {
  return {{sizeof(Parameters)...}, [](void** arguments, int threads, bool backwards) {
            run<kFunction, Parameters...>(arguments, threads, backwards,
                                          std::index_sequence_for<Parameters...>());
          }};
}

}  // namespace

int threadIndex() { return currentThread; }

#define ENTRY(name) \
  { #name, describe<name>(name) }

const std::map<std::string, Kernel>& kernels() {
  static const std::map<std::string, Kernel> all = {
      ENTRY(fold),
      ENTRY(dualStep),
      ENTRY(addVariation),
      ENTRY(writeDivergence),
      ENTRY(directStart),
      ENTRY(directPrimalStep),
      ENTRY(directMeasure),
      ENTRY(liftedStart),
      ENTRY(chordPrimalStep),
      ENTRY(quadraticPrimalStep),
      ENTRY(hullPrimalStep),
      ENTRY(chordMeasure),
      ENTRY(quadraticMeasure),
      ENTRY(hullMeasure),
      ENTRY(sumRounding),
      ENTRY(thresholdRounding),
      ENTRY(medianRounding),
      ENTRY(evenWeights),
      ENTRY(copyField),
      ENTRY(medianStart),
      ENTRY(countFar),
      ENTRY(countOutside),
      ENTRY(descentStep),
      ENTRY(descentBound),
      ENTRY(truncatedEnergy),
      ENTRY(buildPieces),
      ENTRY(sampleCosts),
      ENTRY(positionsToValues),
  };
  return all;
}
