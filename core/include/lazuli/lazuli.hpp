// All of Lazuli. docs/library.md is the guide.
#pragma once

#include <lazuli/cz.hpp>
#include <lazuli/cz_edit.hpp>
#include <lazuli/error.hpp>
#include <lazuli/file.hpp>
#include <lazuli/file_prefix.hpp>
#include <lazuli/lzp.hpp>
#include <lazuli/lzp_loose_layer.hpp>
#include <lazuli/lzp_loss.hpp>
#include <lazuli/lzp_rescue.hpp>
#include <lazuli/pak.hpp>
#include <lazuli/png.hpp>
#include <lazuli/reduce.hpp>
#include <lazuli/text.hpp>
