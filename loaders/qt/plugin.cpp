#include "plugin.hpp"

#include <lazuli/lazuli.hpp>

#include <QImage>
#include <QLoggingCategory>
#include <QVariant>

#include <array>

namespace lazuli::qt {
namespace {

Q_LOGGING_CATEGORY(messages, "qt.imageformats.lazuli")

constexpr std::array keys{LAZULI_KEYS};

/// How long to wait for more bytes. Qt's own blocking calls wait as long.
constexpr int timeout_ms = 30'000;
/// How long to wait if the stream probably holds a format of another plugin.
constexpr int short_timeout_ms = 20;

bool more_arrives(QIODevice& device, int milliseconds = timeout_ms) {
    return device.isSequential() && device.waitForReadyRead(milliseconds);
}

Bytes bytes_of(const QByteArray& array) {
    return {reinterpret_cast<const std::uint8_t*>(array.data()),
            static_cast<std::size_t>(array.size())};
}

/// Returns enough bytes for read_info(), if the device has them, and leaves them in the device.
QByteArray peek_header(QIODevice* device) {
    constexpr int longest_header = max_info_bytes;
    if (device == nullptr || !device->isReadable()) {
        return {};
    }
    QByteArray start = device->peek(longest_header);
    try {
        // Qt asks us about pictures of every format, so we wait only while the bytes could still be
        // LZP or CZ.
        while (!start.isEmpty() && start.size() < longest_header && device->isSequential()) {
            FilePrefix prefix;
            prefix.append(bytes_of(start));
            const auto before = start.size();
            if (prefix.holds(Part::Info)) {
                break;
            }
            start = device->peek(longest_header);
            const int timeout = begins_a_signature(bytes_of(start)) ? timeout_ms : short_timeout_ms;
            if (start.size() == before && !more_arrives(*device, timeout)) {
                break;
            }
        }
    } catch (const Error&) { // NOLINT(bugprone-empty-catch): more bytes would not mend it
    }
    return start;
}

/// Returns the format's name in Qt, such as "cz3". It is empty for any other format.
QByteArray key_for(QIODevice* device) {
    const QByteArray start = peek_header(device);
    const std::optional<Format> format = sniff(bytes_of(start));
    if (!format) {
        return {};
    }
    return format == Format::Lzp ? "lzp" : start.left(3).toLower();
}

QSize to_qt(Size size) {
    return {static_cast<int>(size.width), static_cast<int>(size.height)};
}

QImage allocate(QSize size) {
#if QT_VERSION_MAJOR >= 6
    QImage image;
    if (!QImageIOHandler::allocateImage(size, QImage::Format_RGBA8888, &image)) {
        throw Error(ErrorKind::OverLimit, "too large for the memory or for Qt's allocation limit");
    }
#else
    QImage image(size, QImage::Format_RGBA8888);
    if (image.isNull()) {
        throw Error(ErrorKind::OutOfMemory, "out of memory");
    }
#endif
    return image;
}

QImage decode(const Picture& picture, QSize wanted) {
    const QSize size = wanted.boundedTo(to_qt(picture.size()));
    if (size != wanted) {
        allocate(wanted); // Qt enlarges the picture later, so check its memory limit now.
    }
    QImage image = allocate(size);
    reduce(picture,
           {reinterpret_cast<Rgba*>(image.bits()),
            {static_cast<std::uint32_t>(size.width()), static_cast<std::uint32_t>(size.height())},
            static_cast<std::size_t>(image.bytesPerLine())});
    if (size == wanted) {
        return image;
    }
    return image.scaled(wanted, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
        .convertToFormat(image.format());
}

/// Its functions catch every exception, since Qt expects none.
class Handler : public QImageIOHandler {
public:
    [[nodiscard]] bool canRead() const override {
        const QByteArray key = key_for(device());
        if (!key.isEmpty()) {
            setFormat(key);
        }
        return !key.isEmpty();
    }

    bool read(QImage* image) override try {
        FilePrefix file;
        const Picture picture = open_picture(
            file.fetch(Part::Picture, [this](auto space) { return read_some(space); }));
        *image = decode(picture, scaled_size_.isEmpty() ? to_qt(picture.size()) : scaled_size_);
        return !image->isNull();
    } catch (const std::exception& error) {
        qCWarning(messages, "%s", error.what()); // Qt gives a handler no way to return a message.
        return false;
    }

    [[nodiscard]] bool supportsOption(ImageOption option) const override {
        return option == Size || option == ScaledSize || option == ImageFormat;
    }

    [[nodiscard]] QVariant option(ImageOption option) const override try {
        switch (option) {
        case Size:
            return to_qt(read_info(bytes_of(peek_header(device()))).size);
        case ScaledSize:
            return scaled_size_;
        case ImageFormat:
            return QImage::Format_RGBA8888;
        default:
            return {};
        }
    } catch (const Error&) {
        return {};
    }

    void setOption(ImageOption option, const QVariant& value) override {
        if (option == ScaledSize) {
            scaled_size_ = value.toSize();
        }
    }

private:
    std::size_t read_some(std::span<std::uint8_t> space) {
        qint64 count = 0;
        do {
            count = device()->read(reinterpret_cast<char*>(space.data()), std::ssize(space));
        } while (count == 0 && more_arrives(*device()));
        return static_cast<std::size_t>(std::max<qint64>(count, 0));
    }

    QSize scaled_size_;
};

} // namespace

QImageIOPlugin::Capabilities Plugin::capabilities(QIODevice* device,
                                                  const QByteArray& format) const {
    const bool ours = format.isEmpty() ? !key_for(device).isEmpty()
                                       : std::find(keys.begin(), keys.end(), format) != keys.end();
    return ours ? CanRead : Capabilities();
}

QImageIOHandler* Plugin::create(QIODevice* device, const QByteArray& format) const {
    auto* handler = new Handler;
    handler->setDevice(device);
    handler->setFormat(format);
    return handler;
}

} // namespace lazuli::qt
