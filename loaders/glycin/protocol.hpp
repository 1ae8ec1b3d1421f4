// What the messages of glycin's protocols hold.
#pragma once

#include "connection.hpp"
#include "picture_file.hpp"

#include <chrono>

namespace lazuli::glycin {

enum class Protocol {
    One, ///< "1+": a process for each picture.
    Two, ///< "2+": a process for many, each of which is an object.
};

constexpr const char* loader_path = "/org/gnome/glycin";

enum class Method { Init, Frame, Done };

/// Throws unless `protocol` has that method, with those arguments.
Method method_of(GDBusMessage* call, Protocol protocol);

struct InitArguments {
    Descriptor stream;
    Size largest{UINT32_MAX, UINT32_MAX};
    std::chrono::milliseconds timeout = std::chrono::hours(24);
};

InitArguments take_init_arguments(Call& call);

Message init_reply(GDBusMessage* call, Protocol protocol, const std::string& path,
                   const PictureFile& file);
/// To be sent with the pixels attached.
Message frame_reply(GDBusMessage* call, Size size);
/// For the exception that is being handled.
Message error_reply(GDBusMessage* call);

} // namespace lazuli::glycin
