"""What each shared object shows to the programs that load it."""

from harness import BUILD, ROOT, HostTest, main


class Exports(HostTest):
    def exported(self, pattern):
        paths = sorted(BUILD.glob(pattern))
        self.assertTrue(paths, pattern)
        for path in paths:
            listing = self.succeed("nm", "--dynamic", "--defined-only", "--demangle", path).decode()
            yield {line.split(" ", 2)[2] for line in listing.splitlines()}

    def test_loaders_show_only_their_entry_points(self):
        for names in self.exported("loaders/gdk-pixbuf/*.so"):
            self.assertEqual(names, {"fill_info", "fill_vtable"})

    def test_qt_plugins_show_only_their_entry_points(self):
        if not (BUILD / "loaders/qt").exists():
            self.skipTest("there is no Qt")
        for names in self.exported("loaders/qt/*.so"):
            self.assertEqual({name[:10] for name in names}, {"qt_plugin_"})

    def test_coder_shows_only_its_entry_points(self):
        formats = ["LZP", "CZ"] + [f"CZ{version}" for version in range(6)]
        expected = {f"{verb}{name}Image" for verb in ("Register", "Unregister") for name in formats}
        for names in self.exported("loaders/imagemagick/*.so"):
            self.assertEqual(names, expected)

    def test_library_shows_its_promised_functions_and_no_others(self):
        promised = set((ROOT / "tests/hosts/public-names.txt").read_text().splitlines())
        for names in self.exported("core/liblazuli.so"):
            self.assertEqual({name.split("(")[0].split("[")[0] for name in names}, promised)


if __name__ == "__main__":
    main()
