// One thread waits on the client and on every file that is arriving, so a slow one holds up no
// other.
#include "service.hpp"

#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <list>
#include <map>

namespace lazuli::glycin {
namespace {

using Clock = std::chrono::steady_clock;

/// A file that is arriving, and the call that waits for it.
struct Transfer {
    Descriptor stream;
    Clock::time_point deadline;
    Message call; ///< Null once it is answered.
    PictureFile file;
};

/// A client that is still writing when its stream closes may report that instead of our answer.
constexpr std::chrono::seconds time_to_hear_the_answer(1);

bool has_a_writer(int stream) {
    struct stat status {};
    return fstat(stream, &status) == 0 && (S_ISSOCK(status.st_mode) || S_ISFIFO(status.st_mode));
}

class Service {
public:
    Service(int socket, Protocol protocol) : connection_(socket), protocol_(protocol) {}

    void run() {
        while (true) {
            while (std::optional<Call> call = connection_.next_call()) {
                answer(*call);
            }
            const std::vector<pollfd> events = wait();
            auto event = events.begin() + 1;
            for (auto transfer = transfers_.begin(); transfer != transfers_.end(); ++event) {
                const bool goes_on = advance(*transfer, event->revents != 0);
                transfer = goes_on ? std::next(transfer) : transfers_.erase(transfer);
            }
            if (events.front().revents != 0 && !connection_.receive()) {
                return;
            }
        }
    }

private:
    /// The client's events, and then those of each transfer.
    [[nodiscard]] std::vector<pollfd> wait() const {
        std::vector<pollfd> events{{connection_.socket(), POLLIN, 0}};
        int timeout = -1;
        for (const Transfer& transfer : transfers_) {
            events.push_back(
                {transfer.stream.get(), transfer.call ? short{POLLIN} : short{POLLRDHUP}, 0});
            const auto left =
                std::chrono::ceil<std::chrono::milliseconds>(transfer.deadline - Clock::now());
            const int milliseconds = std::max(static_cast<int>(left.count()), 0);
            timeout = timeout < 0 ? milliseconds : std::min(timeout, milliseconds);
        }
        if (poll(events.data(), events.size(), timeout) < 0 && errno != EINTR) {
            checked(-1, "cannot wait for the viewer");
        }
        return events;
    }

    void answer(Call& call) {
        GDBusMessage* const request = call.message.get();
        if (g_dbus_message_get_message_type(request) != G_DBUS_MESSAGE_TYPE_METHOD_CALL ||
            g_dbus_message_get_serial(request) == 0) {
            return;
        }
        Message reply;
        Descriptor pixels;
        try {
            switch (method_of(request, protocol_)) {
            case Method::Init:
                return start_transfer(call);
            case Method::Frame: {
                const PictureFile& file = find_image(request)->second;
                pixels = file.decode();
                reply = frame_reply(request, file.size());
                break;
            }
            case Method::Done:
                images_.erase(find_image(request));
                reply.reset(g_dbus_message_new_method_reply(request));
                break;
            }
        } catch (const std::exception&) {
            reply = error_reply(request);
        }
        connection_.send(reply.get(), std::move(pixels));
    }

    void start_transfer(Call& call) {
        InitArguments arguments = take_init_arguments(call);
        PictureFile file(arguments.largest);
        Transfer& transfer = transfers_.emplace_back(Transfer{std::move(arguments.stream),
                                                              Clock::now() + arguments.timeout,
                                                              nullptr, std::move(file)});
        transfer.call = std::move(call.message);
    }

    /// False when the transfer is over.
    bool advance(Transfer& transfer, bool has_event) {
        const bool late = Clock::now() >= transfer.deadline;
        if (!transfer.call || (!has_event && !late)) {
            return !has_event && !late;
        }
        Message reply;
        try {
            if (transfer.file.read_from(transfer.stream.get())) {
                reply = add_image(transfer);
            } else if (late) {
                throw std::runtime_error("the file did not arrive within the viewer's time limit");
            } else {
                return true;
            }
        } catch (const std::exception&) {
            reply = error_reply(transfer.call.get());
        }
        connection_.send(reply.get());
        transfer.call.reset();
        transfer.deadline = Clock::now() + time_to_hear_the_answer;
        return has_a_writer(transfer.stream.get());
    }

    Message add_image(Transfer& transfer) {
        std::string path = loader_path;
        if (protocol_ == Protocol::Two) {
            path += "/image/" + std::to_string(++image_count_);
        }
        Message reply = init_reply(transfer.call.get(), protocol_, path, transfer.file);
        images_.insert_or_assign(path, std::move(transfer.file));
        return reply;
    }

    std::map<std::string, PictureFile>::iterator find_image(GDBusMessage* request) {
        const std::string path = g_dbus_message_get_path(request);
        const auto found = images_.find(path);
        if (found == images_.end()) {
            throw std::runtime_error("no picture is open at " + path);
        }
        return found;
    }

    Connection connection_;
    Protocol protocol_;
    std::list<Transfer> transfers_;
    std::map<std::string, PictureFile> images_;
    std::uint64_t image_count_ = 0;
};

} // namespace

void serve(int socket, Protocol protocol) {
    Service(socket, protocol).run();
}

} // namespace lazuli::glycin
