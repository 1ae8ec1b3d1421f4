#include "protocol.hpp"

#include <lazuli/error.hpp>

#include <array>

namespace lazuli::glycin {
namespace {

struct Signature {
    Protocol protocol;
    Method method;
    std::string_view name;
    std::string_view arguments;
};

constexpr std::array signatures{
    Signature{Protocol::One, Method::Init, "org.gnome.glycin.Loader.Init", "(hsa{sv})"},
    Signature{Protocol::One, Method::Frame, "org.gnome.glycin.Loader.Frame", "a{sv}"},
    Signature{Protocol::Two, Method::Init, "org.gnome.glycin.Loader.Init", "(hsa{sv})"},
    Signature{Protocol::Two, Method::Frame, "org.gnome.glycin.Image.Frame", "a{sv}"},
    Signature{Protocol::Two, Method::Done, "org.gnome.glycin.Image.Done", ""},
};

struct UnknownMethod : std::runtime_error {
    using runtime_error::runtime_error;
};

std::string or_empty(const char* text) {
    return text != nullptr ? text : "";
}

void read_limits(GVariant* limits, InitArguments& arguments) {
    g_variant_lookup(limits, "max_dimensions", "(uu)", &arguments.largest.width,
                     &arguments.largest.height);
    guint64 seconds = 0;
    guint32 nanoseconds = 0;
    if (g_variant_lookup(limits, "timeout", "(tu)", &seconds, &nanoseconds) != FALSE &&
        std::cmp_less(seconds, arguments.timeout.count() / 1'000)) {
        arguments.timeout = std::chrono::milliseconds(1'000 * seconds + nanoseconds / 1'000'000);
    }
}

Message reply_with(GDBusMessage* call, GVariant* body) {
    Message reply(g_dbus_message_new_method_reply(call));
    g_dbus_message_set_body(reply.get(), body);
    return reply;
}

} // namespace

Method method_of(GDBusMessage* call, Protocol protocol) {
    const std::string name = or_empty(g_dbus_message_get_interface(call)) + "." +
                             or_empty(g_dbus_message_get_member(call));
    GVariant* body = g_dbus_message_get_body(call);
    const std::string types = body != nullptr ? g_variant_get_type_string(body) : "()";
    for (const Signature& known : signatures) {
        if (known.protocol == protocol && known.name == name &&
            types.substr(1, types.size() - 2) == known.arguments) {
            return known.method;
        }
    }
    throw UnknownMethod("there is no method " + name + types);
}

InitArguments take_init_arguments(Call& call) {
    gint32 handle = 0;
    GVariant* options = nullptr;
    g_variant_get(g_dbus_message_get_body(call.message.get()), "((hs@a{sv}))", &handle, nullptr,
                  &options);
    const Variant owned_options(options);
    if (handle < 0 || handle >= std::ssize(call.descriptors)) {
        throw std::runtime_error("the file's descriptor is missing");
    }
    InitArguments arguments{std::move(call.descriptors[static_cast<std::size_t>(handle)])};
    if (const Variant limits{g_variant_lookup_value(options, "limits", G_VARIANT_TYPE_VARDICT)}) {
        read_limits(limits.get(), arguments);
    }
    return arguments;
}

Message init_reply(GDBusMessage* call, Protocol protocol, const std::string& path,
                   const PictureFile& file) {
    const auto [width, height] = file.size();
    const std::string name = file.format_name();
    // The client refuses a reply that lacks the boolean field below.
    return reply_with(
        call, protocol == Protocol::One
                  ? g_variant_new_parsed(
                        "((%u, %u, {'transformations_applied': <true>, 'format_name': <%s>}),)",
                        width, height, name.c_str())
                  : g_variant_new_parsed(
                        "((%o, {'width': <%u>, 'height': <%u>, 'info_format_name': <%s>, "
                        "'transformation_ignore_exif': <true>}),)",
                        path.c_str(), width, height, name.c_str()));
}

Message frame_reply(GDBusMessage* call, Size size) {
    constexpr guint32 straight_rgba = 5;
    const guint32 stride = size.width * guint32{sizeof(Rgba)};
    return reply_with(
        call, g_variant_new_parsed("((%u, %u, %u, %u, handle 0, (uint64 0, uint32 0), @a{sv} {}),)",
                                   size.width, size.height, stride, straight_rgba));
}

Message error_reply(GDBusMessage* call) {
    const auto reply = [call](const char* name, const char* text) {
        return Message(
            g_dbus_message_new_method_error_literal(call, name, printable(text).c_str()));
    };
    // This is the only error name for which every client shows our message.
    constexpr const char* loading_error = "org.gnome.glycin.Error.LoadingError";
    try {
        throw;
    } catch (const UnknownMethod& error) {
        return reply("org.freedesktop.DBus.Error.UnknownMethod", error.what());
    } catch (const std::bad_alloc&) {
        return reply(loading_error, "out of memory");
    } catch (const std::exception& error) {
        return reply(loading_error, error.what());
    }
}

} // namespace lazuli::glycin
