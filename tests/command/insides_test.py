"""lazuli extract and lazuli info, and the shell's completion."""

import json
import os
import re
import signal
import struct
import subprocess
import uuid
import zlib
from pathlib import Path

from games import put
from harness import (
    CORPUS,
    IS_WINDOWS,
    ROOT,
    HostTest,
    directory_of,
    grey_image,
    grey_lzp,
    main,
    needs_corpus,
    patched,
    posix_only,
    stack_of,
    table,
)

GUID = "{7F5D5954-8EAC-D992-6D0A-9CD24929EBEB}"


def write_document(entries, layer_names=(b"",)):
    layers = [grey_image(1, 1, name) for name in layer_names]
    Path("doc.lzp").write_bytes(grey_lzp(1, 1, stack_of(layers, directory_of(entries))))


def files_in(folder):
    return [path for path in Path(folder).rglob("*") if path.is_file()]


class Extract(HostTest):
    def test_picture_thumbnail_and_layers(self):
        self.said("lazuli", "extract", "sunset.lzp", "out")
        self.assert_shows(self.rgba("sunset.png"), "out/picture.png")
        self.assertIn(Path("out/thumbnail.png").read_bytes(), Path("sunset.lzp").read_bytes())
        layers = sorted(files_in("out/layers"))
        self.assertEqual([path.name for path in layers[1:3]], ["1-Sun.png", "2-Hügel.png"])
        pixels = b"".join(self.rgba("png:-", input=path.read_bytes()) for path in layers)
        self.assert_shows(pixels, "-define", "lzp:read=layers", "sunset.lzp")

    def test_hostile_names_stay_inside_and_apart(self):
        names = ["..", ".", "", "../../x", "/x", "a\\b", "a", "a", "A", "a-2", "\0\n\x1b\x9b"]
        names += ["é" * 9999 + ".svg"] * 2
        deep = b"deepest"
        for _ in range(60):
            deep = [("n" * 255, deep)]
        entries = [(name, name.encode() + bytes([n])) for n, name in enumerate(names)]
        write_document(
            [*entries, ("..", [("..", b"inner")]), ("a", deep)], [b"../../y", b"../../y"]
        )
        before = set(os.listdir())
        self.said("lazuli", "extract", "doc.lzp", "out")
        self.assertEqual(set(os.listdir()), before | {"out"})
        files = files_in("out/directory")
        expected = [content for _, content in entries] + [b"inner", b"deepest"]
        self.assertCountEqual([path.read_bytes() for path in files], expected)
        self.assertEqual(sum(path.suffix == ".svg" for path in files), 2)
        self.assertTrue(all(path.name.isprintable() for path in files))
        self.assertEqual(len(files_in("out/layers")), 2)

    def test_nothing_is_written_past_an_obstacle(self):
        os.mkdir("out")
        Path("out/thumbnail.png").write_text("mine")
        self.refuse("--force", "lazuli", "extract", "gem.lzp", "out")
        os.symlink("../gem.png" if IS_WINDOWS else "..", "out/layers")  # Wine hides links.
        self.refuse("a folder is needed", "lazuli", "extract", "--force", "gem.lzp", "out")
        self.assertCountEqual(os.listdir("out"), ["layers", "thumbnail.png"])
        self.refuse("not a LazPaint", "lazuli", "extract", "DAWN", "other")

    def test_damaged_layers_leave_the_picture(self):
        Path("cut.lzp").write_bytes(Path("sunset.lzp").read_bytes()[:-2000])
        result = self.attempt("lazuli", "extract", "cut.lzp", "out")
        self.assertEqual((result.returncode, b"cut off" in result.stderr), (1, True))
        self.assert_shows(self.rgba("sunset.png"), "out/picture.png")

    def test_damaged_thumbnail_is_named_and_not_written(self):
        for offset in (48, 200):
            Path("bad.lzp").write_bytes(patched(Path("sunset.lzp").read_bytes(), offset, b"?"))
            result = self.attempt("lazuli", "extract", "bad.lzp", offset)
            self.assertEqual((result.returncode, b"thumbnail is lost" in result.stderr), (1, True))
            self.assertCountEqual(os.listdir(str(offset)), ["layers", "picture.png"])

    def test_missing_original_is_named(self):
        fields = struct.pack("<6IQ", 1, 1, 0, 0, 1, 0xFFFF, 0) + uuid.UUID(GUID).bytes + bytes(24)
        stack = stack_of([grey_image(1, 1, b"Title")], fields_of_each=fields)
        Path("doc.lzp").write_bytes(grey_lzp(1, 1, stack))
        result = self.attempt("lazuli", "extract", "doc.lzp", "out")
        self.assertEqual(result.returncode, 1)
        self.assertIn(f'"Title" now has only its pixels: the original {GUID}', str(result.stderr))

    @needs_corpus
    def test_corpus_directories(self):
        expected = {}
        for row in table(CORPUS / "directory.tsv"):
            expected.setdefault(row["file"], []).append(row["crc32"])
        for number, (name, sums) in enumerate(expected.items()):
            self.succeed("lazuli", "extract", CORPUS / name, number)
            files = files_in(f"{number}/directory")
            self.assertCountEqual([f"{zlib.crc32(path.read_bytes()):08x}" for path in files], sums)


class Info(HostTest):
    def test_json(self):
        os.rename("gem.png", b"\xff")
        lines = self.succeed("lazuli", "info", "--json", "sunset.lzp", "gem.cz4", "\udcff")
        lzp, cz, png = map(json.loads, lines.splitlines())
        self.assertEqual(png, {"file": "\ufffd", "format": "PNG", "width": 160, "height": 120})
        self.assertEqual((cz["format"], cz["offset"]), ("CZ4", {"x": 200, "y": 100}))
        self.assertEqual((lzp["width"], lzp["layers"][2]["name"]), (320, "Hügel"))

    def test_originals_and_odd_names(self):
        files = [("class", b"image"), ("photo.jpg", bytes(7))]
        write_document([("originals", [(GUID, files)])], [b"\x1b[2J"])
        os.rename("doc.lzp", "[a,b]")
        text = self.succeed("lazuli", "info", "[a,b]").decode()
        self.assertIn(f"original {GUID}: image, photo.jpg (7 bytes)", text)
        self.assertIn('layer 0: "\\x1B[2J"', text)

    def test_no_pixel_is_decoded_and_a_bad_file_stops_no_other(self):
        Path("bad").write_bytes(patched(Path("gem.cz4").read_bytes(), 2000, b"\xff" * 9))
        self.refuse("not yet defined", "lazuli", "convert", "bad", "out.png")
        result = self.attempt("lazuli", "info", "absent", "bad")
        self.assertEqual(result.returncode, 1)
        self.assertEqual(result.stderr, b"lazuli: absent: No such file or directory\n")
        self.assertIn(b"bad: CZ4, 160x120", result.stdout)

    def test_names_that_look_like_syntax(self):
        names = ["++", "[a,b]", "info", "-b", "--", "--json"]
        for name in names:
            os.link("gem.png", name)
        lines = self.succeed("lazuli", "info", "--json", *names[:3], "--", *names[3:])
        self.assertEqual([json.loads(line)["file"] for line in lines.splitlines()], names)
        self.succeed("lazuli", "convert", "++", "--", "-b.cz3")
        self.assert_shows(self.rgba("gem.png"), "./-b.cz3")

    @posix_only
    def test_closed_pipe_ends_it_at_once_and_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open(writer, "wb") as pipe:
            command = ["lazuli", "info", "gem.png", "absent"]
            result = subprocess.run(command, stdout=pipe, stderr=subprocess.PIPE)
        self.assertEqual((result.returncode, result.stderr), (-signal.SIGPIPE, b""))


class Help(HostTest):
    def complete(self, *words):
        script = 'source "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1));'
        script += '_lazuli lazuli "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'
        command = ("bash", "-c", script, ROOT / "command/completion.bash", "lazuli", *words)
        return self.succeed(*command).decode().split()

    def test_help_ends_with_examples_that_work(self):
        text = self.succeed("lazuli", "help")
        self.assertEqual(text, self.succeed("lazuli", "--help"))
        self.assertIn(b"--loose", self.succeed("lazuli", "help", "patch"))
        os.rename("sunset.lzp", "in.lzp")
        os.renames("DAWN", "game/DAWN")
        put("new-game/DAWN", Path("game/DAWN").read_bytes())
        examples = text.decode().split("Examples:")[1]
        for line in filter(None, map(str.strip, examples.splitlines())):
            self.type_on_windows(line) if IS_WINDOWS else self.said("sh", "-c", line)
            if "export" in line:
                self.magick("pictures/DAWN.png", "-flop", "pictures/DAWN.png")
        self.assert_shows(self.rgba("cz:patched/DAWN"), "cz:game/DAWN", "-flop")

    def test_completion_and_man_page_know_every_option(self):
        page = (ROOT / "command/lazuli.1").read_text().replace("\\-", "-")
        self.assertEqual(self.complete("ex"), ["export", "extract"])
        self.assertEqual(self.complete("convert", "--to", "o"), ["ora"])
        for command in set(self.complete("")) - {"help", "--help", "--version"}:
            options = set(re.findall(r"--[a-z-]+", self.succeed("lazuli", command, "-h").decode()))
            self.assertEqual(set(self.complete(command, "-")), options)
            self.assertEqual({option for option in options if option not in page}, {"--help"})


if __name__ == "__main__":
    main()
