#pragma once

/// Marks what the shared library exports. Everything else is private.
#define LAZULI_API __attribute__((visibility("default")))
