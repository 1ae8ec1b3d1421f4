// A D-Bus connection between two processes. GDBusConnection cannot be used, since it calls
// getsockopt(), for which the sandbox kills the process.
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

/// Its functions throw if the other process breaks the protocol. The connection is then useless.
class Connection {
public:
    /// Authenticates. The loader takes the client's part in that step, and afterwards only answers
    /// calls.
    explicit Connection(int socket);

    [[nodiscard]] int socket() const { return socket_; }

    /// Waits for more bytes. Returns false once the other process has disconnected.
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
