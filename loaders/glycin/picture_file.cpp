#include "picture_file.hpp"

#include <lazuli/lazuli.hpp>

#include <sys/mman.h>

namespace lazuli::glycin {

bool PictureFile::read_from(int stream) {
    bool ended = false;
    const auto read_what_is_there = [&](std::span<std::uint8_t> space) -> std::size_t {
        pollfd ready{stream, POLLIN, 0};
        if (ended || !wait_for({&ready, 1}, std::chrono::nanoseconds(0))) {
            return 0;
        }
        const ssize_t count = read(stream, space.data(), space.size());
        ended = count == 0;
        return static_cast<std::size_t>(checked(count, "cannot read the file"));
    };
    // If the file has ended too early, the next step runs anyway, so that its error says what is
    // missing.
    const auto has = [&](Part part) {
        file_.fetch(part, read_what_is_there);
        return ended || file_.holds(part);
    };

    if (!has(Part::Info)) {
        return false;
    }
    if (const Size size = read_info(file_.bytes()).size;
        size.width > largest_.width || size.height > largest_.height) {
        throw Error(ErrorKind::OverLimit, "too large: " + to_string(size) +
                                              ", over the viewer's limit of " +
                                              to_string(largest_));
    }
    if (!has(Part::Picture)) {
        return false;
    }
    picture_ = open_picture(file_.bytes());
    return true;
}

std::string PictureFile::format_name() const {
    return sniff(file_.bytes()) == Format::Lzp
               ? "LazPaint"
               : "LUCA System CZ" + std::to_string(cz::read_header(file_.bytes()).version);
}

Descriptor PictureFile::decode() const {
    const auto bytes = static_cast<std::size_t>(size().area() * sizeof(Rgba));
    // The client seals this memory, which is possible only after we have unmapped it.
    Descriptor memory(
        checked(memfd_create("lazuli", MFD_CLOEXEC | MFD_ALLOW_SEALING), "cannot share memory"));
    checked(ftruncate(memory.get(), static_cast<off_t>(bytes)), "cannot size the shared memory");
    void* start =
        mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, memory.get(), 0);
    if (start == MAP_FAILED) {
        throw std::bad_alloc();
    }
    const auto unmap = [bytes](Rgba* pixels) { munmap(pixels, bytes); };
    const std::unique_ptr<Rgba, decltype(unmap)> pixels(static_cast<Rgba*>(start), unmap);
    picture_.decode_into({pixels.get(), size()});
    return memory;
}

} // namespace lazuli::glycin
