// Starts a kernels_vector.cpp, which LAZULI_VECTOR_END ends. The build compiles such a file once
// for each instruction set, defining LAZULI_SET and, on x86-64, LAZULI_TARGET.
//
// The set is switched on by pragma, after the shared headers, and not by a compiler flag. A flag
// would also apply to those headers' inline functions, whose AVX2 copies the linker might then
// pick for the whole library.
#pragma once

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
#define LAZULI_VECTOR_END LAZULI_PRAGMA(clang attribute pop)
#elif defined(LAZULI_TARGET)
LAZULI_PRAGMA(GCC target(LAZULI_TARGET))
#define LAZULI_VECTOR_END
#else
#define LAZULI_VECTOR_END
#endif

#include "pixels/lanes.hpp"
