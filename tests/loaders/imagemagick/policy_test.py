"""ImageMagick's security policy gives our formats the same answers as PNG."""

import gzip
import os
import shutil
from pathlib import Path

from harness import MAGICK, MOGRIFY, HostTest, main


def rule(domain, **attributes):
    words = " ".join(f'{name}="{value}"' for name, value in attributes.items())
    return f'<policy domain="{domain}" {words}/>'


# The name of the rule against symbolic links differs between versions.
def links(rights):
    return rule("system", name="symlink", rights=rights, pattern="follow") + rule(
        "system", rights=rights, pattern="symlink::follow"
    )


POLICIES = (
    "",
    links("none"),
    links("read"),
    links("read|write"),
    rule("system", name="max-memory-request", value="256MiB"),
    rule("path", rights="read", pattern="*secret*"),
    rule("path", rights="write", pattern="*link*"),
    rule("path", rights="none", pattern="*-1.*"),
    rule("path", rights="none", pattern="/*"),
)

# FORMAT stands for the extension. Every command starts from the same files.
OLD_NAMES = ("old.FORMAT", "folder-link/old.FORMAT", "link.FORMAT", "hidden-link.FORMAT")
NEW_NAMES = ("new.FORMAT", "new.FORMAT.gz", "broken-link.FORMAT", "secret/../new.FORMAT")
NEW_NAMES += ("secret/new.FORMAT", "folder-link/new.FORMAT", "link.FORMAT.gz")
COMMANDS = (
    *((MAGICK, "in.png", name) for name in OLD_NAMES + NEW_NAMES),
    (MAGICK, "in.png", "in.png", "+adjoin", "new.FORMAT"),
    (MAGICK, "in.png", "in.png", "new-%d.FORMAT"),
    (MAGICK, "in.png", "-set", "filename:f", "secret", "%[filename:f]/new.FORMAT"),
)


def content_of(path):
    data = path.read_bytes()
    return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data


class Policy(HostTest):
    def under(self, policy):
        Path("policy.xml").write_text(f"<policymap>{policy}</policymap>")
        return {"MAGICK_CONFIGURE_PATH": f"{Path.cwd()}:{os.environ['MAGICK_CONFIGURE_PATH']}"}

    def outcome(self, command, extension, env):
        """Whether the command succeeds, and the names whose content is new."""
        shutil.rmtree("work", ignore_errors=True)
        os.makedirs("work/secret")
        shutil.copy("old.png", "work/in.png")
        for name in ("old", "secret/old"):
            shutil.copy(f"old.{extension}", f"work/{name}.{extension}")
        os.symlink("secret", "work/folder-link")
        os.symlink(f"old.{extension}", f"work/link.{extension}.gz")
        for link, target in (("link", "old"), ("hidden-link", "secret/old"), ("broken-link", "no")):
            os.symlink(f"{target}.{extension}", f"work/{link}.{extension}")

        def files():
            found = {path: content_of(path) for path in Path("work").rglob("*") if path.is_file()}
            # Some versions leave an empty file behind when they refuse.
            return {
                (str(p).replace(extension, "FORMAT"), data) for p, data in found.items() if data
            }

        before = files()
        words = [str(word).replace("FORMAT", extension) for word in command]
        result = self.attempt(command[0], *words[1:-1], "-negate", words[-1], env=env, cwd="work")
        return result.returncode == 0, sorted(name for name, _ in files() - before)

    def setUp(self):
        super().setUp()
        for extension in ("png", "lzp", "cz3"):
            self.magick("-size", "2x2", "xc:#123456", f"old.{extension}")

    def assert_one_of(self, outcomes, command, env):
        for extension in ("lzp", "cz3"):
            with self.subTest(Path("policy.xml").read_text(), command=command, ext=extension):
                self.assertIn(self.outcome(command, extension, env), outcomes)

    def test_paths(self):
        answers = set()
        # Some versions let a new file with a bare name escape this policy.
        read_only = rule("path", rights="read", pattern=f"{Path.cwd()}/work/*")
        for env in map(self.under, (*POLICIES, read_only)):
            for command in COMMANDS:
                outcome = self.outcome(command, "png", env)
                self.assert_one_of([outcome], command, env)
                answers.add(outcome[0])
        self.assertEqual(answers, {True, False})

    def test_mogrify(self):
        """Unlike PNG, a refused file keeps its name, and a link is followed if that is allowed."""
        for env in map(self.under, POLICIES):
            for name in OLD_NAMES:
                outcomes = [self.outcome((*MOGRIFY, name), "png", env)]
                if not outcomes[0][0]:
                    outcomes = [(False, [])]
                elif (direct := self.outcome((MAGICK, "in.png", name), "png", env))[0]:
                    outcomes.append(direct)
                self.assert_one_of(outcomes, (*MOGRIFY, name), env)

    def test_refusal_names_the_policy(self):
        os.symlink("secret.lzp", "open.lzp")
        env = self.under(rule("path", rights="read", pattern="*secret*"))
        for name in ("secret.lzp", "secret.cz3", "open.lzp"):
            self.refuse("security policy", MAGICK, "gem.png", name, env=env)
        self.magick("gem.png", "public.lzp", env=env)

    def test_mogrify_obeys_a_policy_on_the_real_path(self):
        os.symlink("old.cz3", "link.cz3")
        before = Path("old.cz3").read_bytes()
        env = self.under(rule("path", rights="read", pattern=f"{Path.cwd()}/*.cz3*"))
        for name in ("old.cz3", "link.cz3"):
            self.refuse("security policy", *MOGRIFY, "-negate", name, env=env)
            self.assertEqual(Path(name).read_bytes(), before)

    def test_policy_is_asked_about_the_real_format(self):
        def banning(pattern):
            return self.under(rule("coder", rights="none", pattern=pattern))

        for banned, command in (
            ("LZP", ["cz:gem.lzp", "out.png"]),
            ("CZ4", ["lzp:gem.cz4", "out.png"]),
            ("CZ4", ["gem.png", "-define", "cz:template=gem.cz4", "out.cz3"]),
            ("CZ3", ["gem.png", "out.cz"]),
        ):
            self.refuse("security policy", MAGICK, *command, env=banning(banned))
        self.magick("cz:gem.cz4", "out.png", env=banning("LZP"))


if __name__ == "__main__":
    main()
