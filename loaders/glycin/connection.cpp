#include "connection.hpp"

#include <gio/gunixfdlist.h>
#include <sys/socket.h>

#include <array>
#include <cstring>

namespace lazuli::glycin {
namespace {

using namespace std::string_view_literals;

// A real call has a few hundred bytes and one file descriptor.
constexpr std::size_t max_message_size = 1 << 16;
constexpr std::size_t max_descriptors = 64;
constexpr std::size_t fixed_header_size = 16;
constexpr auto capabilities = G_DBUS_CAPABILITY_FLAGS_UNIX_FD_PASSING;

void require(bool condition, const char* problem) {
    if (!condition) {
        throw std::runtime_error(std::string("D-Bus: ") + problem);
    }
}

/// The argument of sendmsg() and recvmsg(), with its buffers.
struct Packet {
    Packet(char* bytes, std::size_t size, std::size_t descriptors) : data{bytes, size} {
        header.msg_iov = &data;
        header.msg_iovlen = 1;
        header.msg_control = control.data();
        header.msg_controllen = descriptors > 0 ? CMSG_SPACE(descriptors * sizeof(int)) : 0;
    }
    Packet(const Packet&) = delete;

    alignas(cmsghdr) std::array<char, CMSG_SPACE(max_descriptors * sizeof(int))> control{};
    iovec data;
    msghdr header{};
};

/// Repeats `call` until the socket is ready for it, since the socket may be non-blocking.
ssize_t when_ready(int socket, short event, const auto& call) {
    ssize_t count = call();
    for (; count < 0 && (errno == EAGAIN || errno == EINTR); count = call()) {
        pollfd awaited{socket, event, 0};
        wait_for({&awaited, 1}, std::nullopt);
    }
    return count;
}

} // namespace

Connection::Connection(int socket) : socket_(socket) {
    send_bytes("\0AUTH ANONYMOUS 6c617a756c69\r\n"sv);
    expect_line("OK");
    send_bytes("NEGOTIATE_UNIX_FD\r\n");
    expect_line("AGREE_UNIX_FD");
    send_bytes("BEGIN\r\n");
}

void Connection::expect_line(std::string_view start) {
    while (received_.find("\r\n") == std::string::npos) {
        require(received_.size() < max_message_size && receive(), "no answer to authentication");
    }
    require(received_.starts_with(start), "authentication was refused");
    received_.erase(0, received_.find("\r\n") + 2);
}

bool Connection::receive() {
    std::array<char, 4'096> bytes{};
    Packet packet(bytes.data(), bytes.size(), max_descriptors);
    const ssize_t count =
        when_ready(socket_, POLLIN, [&] { return recvmsg(socket_, &packet.header, 0); });
    if (count == 0 || (count < 0 && errno == ECONNRESET)) {
        return false;
    }
    checked(count, "cannot receive from the viewer");
    for (cmsghdr* part = CMSG_FIRSTHDR(&packet.header); part != nullptr;
         part = CMSG_NXTHDR(&packet.header, part)) {
        const bool has_descriptors =
            part->cmsg_level == SOL_SOCKET && part->cmsg_type == SCM_RIGHTS;
        for (std::size_t at = 0; has_descriptors && CMSG_LEN(at) < part->cmsg_len;
             at += sizeof(int)) {
            int number = -1;
            std::memcpy(&number, CMSG_DATA(part) + at, sizeof number);
            descriptors_.emplace_back(number);
        }
    }
    require((packet.header.msg_flags & MSG_CTRUNC) == 0 && descriptors_.size() <= max_descriptors,
            "too many descriptors");
    received_.append(bytes.data(), static_cast<std::size_t>(count));
    return true;
}

std::optional<Call> Connection::next_call() {
    if (received_.size() < fixed_header_size) {
        return std::nullopt;
    }
    auto* bytes = reinterpret_cast<guchar*>(received_.data());
    require(received_[0] == 'l' || received_[0] == 'B', "a message has no byte order");
    const auto size =
        static_cast<std::size_t>(g_dbus_message_bytes_needed(bytes, fixed_header_size, nullptr));
    require(size >= fixed_header_size && size <= max_message_size, "a message is too long");
    if (received_.size() < size) {
        return std::nullopt;
    }

    Call call{Message(g_dbus_message_new_from_blob(bytes, size, capabilities, nullptr)), {}};
    require(call.message != nullptr, "a message is malformed");
    received_.erase(0, size);
    for (auto count = g_dbus_message_get_num_unix_fds(call.message.get()); count > 0; --count) {
        require(!descriptors_.empty(), "a message lacks its descriptor");
        call.descriptors.push_back(std::move(descriptors_.front()));
        descriptors_.pop_front();
    }
    return call;
}

void Connection::send(GDBusMessage* message, Descriptor attachment) {
    const int number = attachment.release();
    if (number >= 0) {
        GUnixFDList* owner = g_unix_fd_list_new_from_array(&number, 1);
        g_dbus_message_set_unix_fd_list(message, owner);
        g_object_unref(owner);
    }
    last_serial_ = last_serial_ % UINT32_MAX + 1; // Never 0.
    g_dbus_message_set_serial(message, last_serial_);
    gsize size = 0;
    const std::unique_ptr<guchar, Freeing<g_free>> blob(
        g_dbus_message_to_blob(message, &size, capabilities, nullptr));
    require(blob != nullptr, "cannot encode a reply");
    send_bytes({reinterpret_cast<const char*>(blob.get()), size}, number);
}

void Connection::send_bytes(std::string_view bytes, int attachment) const {
    for (; !bytes.empty(); attachment = -1) {
        Packet packet(const_cast<char*>(bytes.data()), bytes.size(), attachment >= 0 ? 1 : 0);
        if (cmsghdr* part = CMSG_FIRSTHDR(&packet.header)) {
            part->cmsg_len = CMSG_LEN(sizeof attachment);
            part->cmsg_level = SOL_SOCKET;
            part->cmsg_type = SCM_RIGHTS;
            std::memcpy(CMSG_DATA(part), &attachment, sizeof attachment);
        }
        const ssize_t count = when_ready(
            socket_, POLLOUT, [&] { return sendmsg(socket_, &packet.header, MSG_NOSIGNAL); });
        bytes.remove_prefix(static_cast<std::size_t>(checked(count, "cannot send to the viewer")));
    }
}

} // namespace lazuli::glycin
