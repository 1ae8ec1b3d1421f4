// Peer-to-peer D-Bus. GDBusConnection would do this, but the sandbox ends it at getsockopt().
#pragma once

#include "handles.hpp"

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace lazuli::glycin {

struct Call {
    Message message;
    std::vector<Descriptor> descriptors;
};

/// Throws if the peer breaks the protocol, after which nothing can be trusted.
class Connection {
public:
    /// Authenticates. The loader is the client in that, although it then only answers.
    explicit Connection(int socket);

    [[nodiscard]] int socket() const { return socket_; }

    /// Waits for more bytes. False once the peer has gone.
    bool receive();
    /// The next message that has arrived whole.
    std::optional<Call> next_call();

    void send(GDBusMessage* message, Descriptor attachment = Descriptor());

private:
    void expect_line(std::string_view start);
    void send_bytes(std::string_view bytes, int attachment = -1) const;

    int socket_;
    std::string received_;
    std::deque<Descriptor> descriptors_;
    std::uint32_t last_serial_ = 0;
};

} // namespace lazuli::glycin
