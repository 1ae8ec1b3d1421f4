// The glycin loader, spoken to by a client that the input corrupts. A broken protocol must end in
// an exception, and a bad file in an answer.
#include "fuzz.hpp"
#include "service.hpp"
#include "support/samples.hpp"

#include <gio/gunixfdlist.h>
#include <sys/mman.h>
#include <sys/socket.h>

#include <cstring>

namespace lazuli::test {
namespace {

using namespace glycin;

std::string call(const char* path, const char* interface, const char* member, const char* body) {
    const Message message(g_dbus_message_new_method_call(nullptr, path, interface, member));
    g_dbus_message_set_serial(message.get(), 1);
    g_dbus_message_set_body(message.get(), g_variant_new_parsed(body));
    if (member == std::string_view("Init")) {
        const int spare = dup(STDERR_FILENO);
        GUnixFDList* one = g_unix_fd_list_new_from_array(&spare, 1);
        g_dbus_message_set_unix_fd_list(message.get(), one);
        g_object_unref(one);
    }
    gsize size = 0;
    const std::unique_ptr<guchar, Freeing<g_free>> blob(g_dbus_message_to_blob(
        message.get(), &size, G_DBUS_CAPABILITY_FLAGS_UNIX_FD_PASSING, nullptr));
    return {reinterpret_cast<const char*>(blob.get()), size};
}

/// What a good client says, and where the part ends that the descriptor goes with.
std::pair<std::string, std::size_t> good_conversation() {
    constexpr const char* image = "/org/gnome/glycin/image/1";
    const std::string start = "OK 00\r\nAGREE_UNIX_FD\r\n" +
                              call(loader_path, "org.gnome.glycin.Loader", "Init",
                                   "((handle 0, '', {'limits': <{'max_dimensions': <(uint32 256, "
                                   "uint32 256)>, 'timeout': <(uint64 9, uint32 0)>}>}),)");
    return {start + call(image, "org.gnome.glycin.Image", "Frame", "(@a{sv} {},)") +
                call(loader_path, "org.gnome.glycin.Loader", "Frame", "(@a{sv} {},)") +
                call(image, "org.gnome.glycin.Image", "Done", "()"),
            start.size()};
}

/// False if the loader gave the conversation up.
bool converse(std::string words, std::size_t first_part, Bytes file, Protocol protocol) {
    const Descriptor stream(memfd_create("file", 0));
    require(pwrite(stream.get(), file.data(), file.size(), 0) == std::ssize(file));
    std::array<int, 2> ends{};
    require(socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0);
    const Descriptor ours(ends[0]);
    const Descriptor theirs(ends[1]);

    // The kernel ends a read where a descriptor is attached, so Init is served before the rest.
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
    iovec data{words.data(), first_part};
    const msghdr header{nullptr, 0, &data, 1, control.data(), control.size(), 0};
    cmsghdr* attachment = CMSG_FIRSTHDR(&header);
    attachment->cmsg_len = CMSG_LEN(sizeof(int));
    attachment->cmsg_level = SOL_SOCKET;
    attachment->cmsg_type = SCM_RIGHTS;
    const int number = stream.get();
    std::memcpy(CMSG_DATA(attachment), &number, sizeof number);
    require(sendmsg(ours.get(), &header, 0) > 0);
    require(write(ours.get(), &words[first_part], words.size() - first_part) > 0);
    shutdown(ours.get(), SHUT_WR);
    try {
        serve(theirs.get(), protocol);
        return true;
    } catch (const std::runtime_error&) {
        return false;
    }
}

} // namespace

void fuzz(Bytes input) {
    static const auto good = good_conversation();
    static const Buffer picture = small_files().front().file;
    const Protocol protocol = input.size() % 2 == 0 ? Protocol::One : Protocol::Two;
    require(converse(good.first, good.second, input, protocol));

    // The last bytes, which a picture has to spare, are patches: two for the place and the value.
    std::string words = good.first;
    for (std::size_t patches = input.size() % 7; patches > 0 && input.size() >= 3; --patches) {
        const Bytes patch = input.last(3);
        words[(patch[0] * 256U + patch[1]) % words.size()] = static_cast<char>(patch[2]);
        input = input.first(input.size() - 3);
    }
    converse(words, good.second, picture, protocol);
}

} // namespace lazuli::test
