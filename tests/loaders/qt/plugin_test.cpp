// The plugin through QImageReader. The build makes this test for each Qt.
#include "support/corpus.hpp"

#include <QBuffer>
#include <QCoreApplication>
#include <QFile>
#include <QImageReader>
#include <QImageWriter>
#include <QTemporaryDir>

namespace lazuli::test {
namespace {

class Application : public testing::Environment {
    void SetUp() override { application_ = std::make_unique<QCoreApplication>(count_, nullptr); }
    void TearDown() override { application_.reset(); }

    int count_ = 0;
    std::unique_ptr<QCoreApplication> application_;
};
// NOLINTNEXTLINE(bugprone-throwing-static-initialization): how GoogleTest takes one
const auto* const application = testing::AddGlobalTestEnvironment(new Application);

QByteArray to_qt(Bytes bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), static_cast<int>(bytes.size())};
}

/// 0x0 if it is refused.
Image read(QImageReader& reader) {
    const QImage image = reader.read();
    EXPECT_TRUE(image.isNull() || image.format() == QImage::Format_RGBA8888);
    const Size size{static_cast<std::uint32_t>(image.width()),
                    static_cast<std::uint32_t>(image.height())};
    return Picture(ConstPixelView{reinterpret_cast<const Rgba*>(image.bits()), size}).decode();
}

Image read_path(const std::string& path) {
    QImageReader reader(QString::fromStdString(path));
    return read(reader);
}

struct InMemory {
    explicit InMemory(Bytes file) : bytes(to_qt(file)) {}

    QByteArray bytes;
    QBuffer buffer{&bytes};
    QImageReader reader{&buffer};
};

/// Like a socket: it cannot seek, and more comes only to those who wait.
class Trickle : public QIODevice {
public:
    explicit Trickle(Buffer bytes) : bytes_(std::move(bytes)) { open(ReadOnly); }

    [[nodiscard]] bool isSequential() const override { return true; }
    bool waitForReadyRead(int milliseconds) override {
        longest_wait = std::max(longest_wait, milliseconds);
        const std::size_t before = std::exchange(arrived_, std::min(arrived_ + 7, bytes_.size()));
        return arrived_ > before;
    }

    int longest_wait = 0;

protected:
    qint64 readData(char* data, qint64 room) override {
        const std::size_t count = std::min(static_cast<std::size_t>(room), arrived_ - taken_);
        std::copy_n(bytes_.data() + std::exchange(taken_, taken_ + count), count, data);
        return static_cast<qint64>(count);
    }
    qint64 writeData(const char* /*data*/, qint64 /*size*/) override { return -1; }

private:
    Buffer bytes_;
    std::size_t arrived_ = 2;
    std::size_t taken_ = 0;
};

TEST(Qt, ReadsByContentWhateverTheName) {
    const QTemporaryDir folder;
    for (const char* name : {"a.lzp", "A.CZ3", "a", "a.png", "画像 %1.cz0"}) {
        const std::string path = folder.filePath(name).toStdString();
        for (const char* source : {"gem.lzp", "gem.cz4"}) {
            write_file(path, fixture(source));
            EXPECT_TRUE(same_pixels(read_path(path), fixture_png("gem.png"))) << name << source;
        }
    }
    write_file(folder.filePath("b.lzp").toStdString(), fixture("gem.png"));
    EXPECT_EQ(QImageReader::imageFormat(folder.filePath("b.lzp")), "png");
    EXPECT_EQ(QImageReader::imageFormat(folder.filePath("a")), "cz4");
}

TEST(Qt, ReadsEveryKindFromASequentialDevice) {
    for (const auto& [name, file] : small_files()) {
        Trickle device(file);
        QImageReader reader(&device);
        EXPECT_EQ(reader.size().width(), read_info(file).size.width) << name;
        EXPECT_TRUE(same_pixels(read(reader), decode(file))) << name;
    }
}

TEST(Qt, WaitsLongOnlyForWhatStartsLikeOurs) {
    const auto longest_wait = [](std::string_view start) {
        Trickle device(Buffer(start.begin(), start.end()));
        QImageReader::imageFormat(&device);
        return device.longest_wait;
    };
    using namespace std::string_view_literals;
    for (const auto start : {"\x89PN"sv, "\xFF\xD8"sv, "BM"sv, "Lu"sv, "\1\0\0\0\1\0\0\0"sv}) {
        EXPECT_LT(longest_wait(start), 100) << start;
    }
    EXPECT_GT(longest_wait("CZ"), 1'000);
    EXPECT_GT(longest_wait("LazP"), 1'000);
}

TEST(Qt, SizeNeedsNoPixels) {
    const Buffer file = fixture("gem.cz4");
    InMemory cut(Bytes(file).first(64));
    EXPECT_EQ(cut.reader.size(), QSize(160, 120));
    EXPECT_EQ(read(cut.reader), Image());
}

TEST(Qt, ScaledSize) {
    const Buffer file = fixture("gem.cz4");
    Image reduced({40, 17});
    reduce(open_picture(file), reduced.view());
    InMemory smaller(file);
    smaller.reader.setScaledSize({40, 17});
    EXPECT_TRUE(same_pixels(read(smaller.reader), reduced));
    InMemory wider(file);
    wider.reader.setScaledSize({320, 60});
    EXPECT_EQ(read(wider.reader).size(), (Size{320, 60}));
}

#if QT_VERSION_MAJOR >= 6
TEST(Qt, AllocationLimitCountsWhatIsAllocated) {
    const Buffer file = lzp::write(Picture(Image({1'000, 1'000})), "");
    const int limit = QImageReader::allocationLimit();
    QImageReader::setAllocationLimit(1);
    InMemory whole(file);
    EXPECT_EQ(read(whole.reader), Image());
    InMemory scaled(file);
    scaled.reader.setScaledSize({100, 100});
    EXPECT_EQ(read(scaled.reader), Image({100, 100}));
    QImageReader::setAllocationLimit(limit);
}
#endif

TEST(Qt, OffersEachTypeForReadingAlone) {
    for (const char* type : {"image/x-lazpaint", "application/lzp", "image/x-cz"}) {
        EXPECT_TRUE(QImageReader::supportedMimeTypes().contains(type)) << type;
        EXPECT_FALSE(QImageWriter::supportedMimeTypes().contains(type)) << type;
    }
    EXPECT_TRUE(QImageReader::supportedImageFormats().contains("cz4"));
    EXPECT_FALSE(QImageWriter::supportedImageFormats().contains("lzp"));
}

TEST_F(Corpus, ThroughQt) {
    for (const Row& row : table("images.tsv")) {
        expect_picture(read_path(path(row.at("file"))), row);
    }
    for (const Row& row : table(LAZULI_REFUSALS)) {
        EXPECT_EQ(read_path(path(row.at("file"))), Image()) << row.at("file");
    }
}

} // namespace
} // namespace lazuli::test
