// One thread waits for the client and for every file that is arriving, so that a slow file does not
// delay the others.
#include "service.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <list>
#include <map>

namespace lazuli::glycin {
namespace {

using Clock = std::chrono::steady_clock;

/// A file that is arriving, and the call that waits for it.
///
/// The client sends the whole file, even if the picture has ended or we have refused it. It dies of
/// SIGPIPE if the stream closes before that, and it may end this process as soon as it has the
/// answer. So we read and drop the rest of the file, and hold the answer back while bytes still
/// arrive.
struct Transfer {
    Descriptor stream;
    Clock::time_point deadline; ///< When the answer must be sent.
    Message call;               ///< Null once the answer is known.
    PictureFile file;
    Message answer{}; ///< Null again once it is sent.
    Clock::time_point latest_deadline{};

    [[nodiscard]] bool owes_an_answer() const { return call || answer; }
};

constexpr std::chrono::milliseconds longest_pause(200);
constexpr std::chrono::seconds longest_delay(5);

/// Returns false at the end of the stream.
bool drop_some_of(int stream) {
    std::array<char, 1 << 16> dropped{};
    const ssize_t count = read(stream, dropped.data(), dropped.size());
    return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
}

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
    /// Returns the events of the client, followed by those of each transfer.
    [[nodiscard]] std::vector<pollfd> wait() const {
        std::vector<pollfd> events{{connection_.socket(), POLLIN, 0}};
        std::optional<Clock::duration> timeout;
        for (const Transfer& transfer : transfers_) {
            events.push_back({transfer.stream.get(), POLLIN, 0});
            if (transfer.owes_an_answer()) {
                const auto left = std::max(transfer.deadline - Clock::now(), Clock::duration(0));
                timeout = std::min(timeout.value_or(left), left);
            }
        }
        wait_for(events, timeout);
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

    /// Returns false when the transfer is over.
    bool advance(Transfer& transfer, bool has_event) {
        const Clock::time_point now = Clock::now();
        bool goes_on = true;
        if (transfer.call) {
            if (!has_event && now < transfer.deadline) {
                return true;
            }
            transfer.answer = answer_if_known(transfer, now >= transfer.deadline);
            if (!transfer.answer) {
                return true;
            }
            transfer.call.reset();
            transfer.latest_deadline = std::min(transfer.deadline, now + longest_delay);
            goes_on = has_a_writer(transfer.stream.get());
        } else if (has_event) {
            goes_on = drop_some_of(transfer.stream.get());
        }
        if (has_event) {
            transfer.deadline = std::min(now + longest_pause, transfer.latest_deadline);
        }
        if (transfer.answer && (!goes_on || now >= transfer.deadline)) {
            connection_.send(std::exchange(transfer.answer, nullptr).get());
        }
        return goes_on;
    }

    Message answer_if_known(Transfer& transfer, bool is_late) try {
        if (transfer.file.read_from(transfer.stream.get())) {
            return add_image(transfer);
        }
        if (is_late) {
            throw std::runtime_error("the file did not arrive within the viewer's time limit");
        }
        return nullptr;
    } catch (const std::exception&) {
        return error_reply(transfer.call.get());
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
