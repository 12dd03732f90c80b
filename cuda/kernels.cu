// The module that ships as kernels.ptx. After any change in this folder, run cuda/make-ptx.
#include "direct.cuh"
#include "lifted_gap.cuh"
#include "lifted_step.cuh"
#include "rounding.cuh"
#include "truncated_lifting.cuh"
