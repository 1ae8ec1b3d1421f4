// Reads and builds the messages of glycin's two protocols.
#pragma once

#include "connection.hpp"
#include "picture_file.hpp"

#include <chrono>

namespace lazuli::glycin {

enum class Protocol {
    One, ///< "1+": glycin starts a process for each picture.
    Two, ///< "2+": one process serves many pictures, and each picture is a D-Bus object.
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
/// The caller attaches the pixels when it sends this reply.
Message frame_reply(GDBusMessage* call, Size size);
/// Describes the exception that is being handled, so call it inside a catch block.
Message error_reply(GDBusMessage* call);

} // namespace lazuli::glycin
