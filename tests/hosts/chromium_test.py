"""The review page, as Chromium shows it."""

import shutil
from pathlib import Path

from browser import Browser
from games import archive, cz0, dot, png, put
from harness import HostTest, main

ALL_LOADED = "[...document.images].every((one) => one.naturalWidth > 0)"


class Chromium(HostTest):
    def open_review(self):
        """The page travels as a ZIP file."""
        self.need("lazuli", "chromium")
        self.succeed("lazuli", "diff", "--edits", "--html", "review", "game", "edits")
        shutil.unpack_archive(shutil.make_archive("review", "zip", "review"), "sent")
        shutil.rmtree("review")
        browser = Browser(Path.cwd())
        self.addCleanup(browser.close)
        browser.open(Path("sent/index.html"))
        return browser

    def test_names_stay_text_and_a_click_gives_the_full_size(self):
        names = ["<img src=x>&amp; #1  50%", "<script>alert(1)<", "ゴシック 'é'"]
        for name in names:
            put(f"game/{name}", cz0((1000, 1), 32, dot(1)[-4:] * 1000))
            put(f"edits/{name}.png", png(1000, dot(99)[-4:] * 1000))
        browser = self.open_review()
        browser.wait_for(ALL_LOADED)
        shown = browser.value_of("[...document.querySelectorAll('h3')].map((one) => one.innerText)")
        self.assertEqual(shown, names)
        self.assertEqual(
            browser.value_of("[document.scripts.length, document.images.length]"), [0, 9]
        )
        self.assertEqual(browser.value_of("document.images[1].naturalWidth"), 640)
        browser.value_of("document.images[1].click()")
        browser.wait_for("document.images[0].naturalWidth == 1000")
        folders = {Path(address).parts[-2] for address in browser.requested}
        self.assertEqual(folders, {"sent", "index-pictures"})

    def test_of_a_thousand_edits_only_those_in_sight_are_loaded(self):
        put("game/A.PAK", archive([(f"{n:04}", dot(0)) for n in range(1000)], block=4))
        for n in range(1000):
            put(f"edits/A.PAK/{n:04}.png", png(1, bytes([n % 256, 1 + n // 256, 0, 255])))
        browser = self.open_review()
        browser.wait_for("document.images[1].naturalWidth")
        browser.value_of("document.images[2998].scrollIntoView()")
        browser.wait_for("document.images[2998].naturalWidth")
        self.assertLess(len(browser.requested), 200)

    def test_transparency_shows_as_squares(self):
        put("game/A", cz0((200, 200), 32, bytes(160_000)))
        put("edits/A.png", png(200, b"\0\xff\0\xff" * 20_000 + bytes(80_000)))
        browser = self.open_review()
        browser.wait_for(ALL_LOADED)
        pixels = memoryview(self.rgba("png:-", input=browser.screenshot())).cast("I").tolist()
        self.assertAlmostEqual(pixels.count(0xFF00FF00), 20_000, delta=400)
        for grey in (0xFF777777, 0xFF999999):
            self.assertAlmostEqual(pixels.count(grey), 30_000, delta=3_000)


if __name__ == "__main__":
    main()
