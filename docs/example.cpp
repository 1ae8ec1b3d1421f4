// Usage: example IN OUT.lzp
// Describes a picture of either family, and saves it as LZP with all of its layers shown.
#include <lazuli/lazuli.hpp>

#include <fstream>
#include <iostream>
#include <iterator>

namespace {

std::vector<std::uint8_t> with_all_layers_shown(lazuli::Bytes file) {
    lazuli::lzp::Document document = lazuli::lzp::read_document(file);
    for (lazuli::lzp::Layer& layer : document.stack.layers) {
        std::cout << lazuli::printable(layer.name) << ": " << to_string(layer.blend) << '\n';
        layer.visible = true;
    }
    return lazuli::lzp::write(document);
}

std::vector<std::uint8_t> describe_and_convert(lazuli::Bytes file) {
    const lazuli::Picture picture = lazuli::open_picture(file);
    const lazuli::Image image = picture.decode();
    const lazuli::Rgba corner = image.view().row(0)[0];

    std::cout << image.size().width << 'x' << image.size().height << ", top left alpha "
              << +corner.a << '\n';
    return lazuli::sniff(file) == lazuli::Format::Lzp ? with_all_layers_shown(file)
                                                      : lazuli::lzp::write(picture, "Picture");
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: example IN OUT.lzp\n";
        return 2;
    }
    try {
        std::ifstream in(argv[1], std::ios::binary);
        in.exceptions(std::ios::failbit);
        const std::vector<std::uint8_t> file(std::istreambuf_iterator<char>(in), {});
        const std::vector<std::uint8_t> written = describe_and_convert(file);

        std::ofstream out(argv[2], std::ios::binary);
        out.exceptions(std::ios::failbit | std::ios::badbit);
        out.write(reinterpret_cast<const char*>(written.data()), std::ssize(written)).flush();
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
