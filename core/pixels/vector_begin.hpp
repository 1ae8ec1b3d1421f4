// The vector kernels. The build compiles this file once per instruction set, defining
// LAZULI_KERNELS (the table's identifier), LAZULI_KERNELS_NAME and, on x86-64, LAZULI_TARGET.
//
// The set is switched on by pragma, after the shared headers, and not by a compiler flag. A flag
// would also apply to those headers' inline functions, whose AVX2 copies the linker might then
// pick for the whole library.
#include "kernels/kernels.hpp"

#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#else
#include <arm_neon.h>
#endif

#define LAZULI_PRAGMA_TEXT(text) _Pragma(#text)
#define LAZULI_PRAGMA(text) LAZULI_PRAGMA_TEXT(text)

#if defined(LAZULI_TARGET) && defined(__clang__)
LAZULI_PRAGMA(clang attribute push(__attribute__((target(LAZULI_TARGET))), apply_to = function))
#elif defined(LAZULI_TARGET)
LAZULI_PRAGMA(GCC target(LAZULI_TARGET))
#endif

#include "kernels/lanes.hpp"

#include "kernels/vector_packing.hpp"
#include "kernels/vector_pixels.hpp"
#include "kernels/vector_planes.hpp"
#include "kernels/vector_rle.hpp"

#if defined(LAZULI_TARGET) && defined(__clang__)
#pragma clang attribute pop
#endif

namespace lazuli {

extern const Kernels LAZULI_KERNELS{
    .name = LAZULI_KERNELS_NAME,
    .expand_rle = expand_rle,
    .pack_steps = pack_steps,
    .count_visible = count_visible,
    .spread = spread,
    .interleave = interleave,
    .deinterleave = deinterleave,
    .join_rgb = join_rgb,
    .split_rgb = split_rgb,
    .look_up = look_up,
    .apply_alpha = apply_alpha,
    .add_rows = add_rows,
    .subtract_rows = subtract_rows,
    .draw_linear = draw<true>,
    .draw_gamma = draw<false>,
    .accumulate = accumulate,
};

} // namespace lazuli
