"""Reading through ImageMagick: what both families have in common, and flat LZP."""

import base64
import os
import shutil
from pathlib import Path

from harness import BUILD, IDENTIFY, IS_MAGICK_7, MAGICK, HostTest, main, patched


class Reading(HostTest):
    def test_convert_writes_one_png(self):
        self.magick("sunset.lzp", "out.png")
        self.assertEqual(list(Path().glob("out*")), [Path("out.png")])
        self.assert_shows(self.rgba("out.png"), "sunset.png")

    def test_content_decides_whatever_the_name(self):
        gem = self.rgba("gem.png")
        for source in ("gem.lzp", "gem.cz4"):
            for name in ("A.LZP", "a.cz", "a.Cz0", "a.cz5", "猫 ü.lzp"):
                Path(name).write_bytes(Path(source).read_bytes() + bytes(99))
                self.assert_shows(gem, name)

    def test_file_without_extension(self):
        for source, prefix in (("gem.lzp", "lzp:"), ("gem.cz4", "cz:")):
            shutil.copy(source, "NAMELESS")
            self.assert_shows(self.rgba(prefix + "NAMELESS"), "gem.png")
            if not IS_MAGICK_7:
                self.assert_shows(self.rgba("NAMELESS"), "gem.png")

    def test_stdin_and_blobs(self):
        for name, kind in (("gem.lzp", "lzp"), ("gem.cz4", "cz")):
            data = Path(name).read_bytes()
            self.assert_shows(self.rgba(f"{kind}:-", input=data), "gem.png")
            Path("uri").write_bytes(f"data:image/{kind};base64,".encode() + base64.b64encode(data))
            self.assert_shows(self.rgba("inline:uri"), "gem.png")

    def test_identify_decodes_nothing(self):
        for name, kind in (("gem.lzp", "LZP"), ("gem.cz4", "CZ4")):
            # The last bytes become reserved instructions, or codes that are not defined.
            Path(name).write_bytes(self.magick("gem.png", f"{kind}:-")[:-400] + b"\xc1" * 400)
            self.refuse(" at byte ", MAGICK, name, "out.png")
            self.assertIn(f"{kind} 160x120".encode(), self.succeed(*IDENTIFY, name))
            self.assertEqual(self.info("%m %wx%h", "-ping", name), f"{kind} 160x120")

    def test_embedded_thumbnail(self):
        data = Path("gem.lzp").read_bytes()
        Path("preview.png").write_bytes(data[48 : data.index(b"IEND") + 8])
        self.assert_shows(self.rgba("-define", "lzp:read=thumbnail", "gem.lzp"), "preview.png")
        Path("none.lzp").write_bytes(patched(data, 37, b"\0"))
        self.refuse("no embedded", MAGICK, "-define", "lzp:read=thumbnail", "none.lzp", "out.png")

    def test_errors_carry_our_message(self):
        Path("cut.lzp").write_bytes(Path("gem.lzp").read_bytes()[:-9])
        self.refuse("cut off", MAGICK, "cut.lzp", "out.png")
        self.refuse("not a LazPaint", MAGICK, "lzp:gem.png", "out.png")
        self.refuse("missing.lzp", MAGICK, "missing.lzp", "out.png")
        valid = "flat, thumbnail, layers, composite or psd"
        self.refuse(valid, MAGICK, "-define", "lzp:read=all", "gem.lzp", "out.png")

    def test_resource_limits_hold(self):
        for name in ("gem.lzp", "gem.cz4", "cz:DAWN"):
            self.refuse("exceeds limit", MAGICK, "-limit", "width", "100", name, "out.png")

    def test_pixel_cache_on_disk(self):
        for name in ("gem.lzp", "cz:DAWN"):
            self.assert_shows(self.rgba("-limit", "memory", "0", "-limit", "map", "0", name), name)

    def test_progress_monitor(self):
        result = self.attempt(MAGICK, "-monitor", "gem.lzp", "out.cz3")
        self.assertRegex(result.stderr.decode().lower(), r"(?s)load.*119 of 120.*save.*119 of 120")

    def test_locale_changes_nothing(self):
        if not os.path.isdir(BUILD / "tests/core/tr_TR.UTF-8"):
            self.skipTest("no Turkish locale")
        env = {"LOCPATH": str(BUILD / "tests/core"), "LC_ALL": "tr_TR.UTF-8"}
        self.magick("gem.png", "-set", "lzp:blend", "LIGHTEN", "out.lzp", env=env)
        self.assertEqual(self.info("%[lzp:layer.0.blend]", "out.lzp"), "Lighten")


if __name__ == "__main__":
    main()
