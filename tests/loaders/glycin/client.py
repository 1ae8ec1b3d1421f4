"""Plays glycin's part, without a sandbox, and can misbehave in ways that glycin does not."""

import os
import socket
import subprocess
from typing import Any

from gi.repository import Gio, GLib  # type: ignore[import]
from harness import BUILD

PROGRAM = BUILD / "loaders/glycin/lazuli-glycin"
ROOT_OBJECT = "/org/gnome/glycin"
WITH_DESCRIPTORS = Gio.DBusCapabilityFlags.UNIX_FD_PASSING


class Refusal(Exception):
    pass


class Client:
    def __init__(self, protocol: int, **options: Any) -> None:
        self.protocol = protocol
        self.socket, theirs = socket.socketpair()
        self.socket.settimeout(60)
        with theirs:
            arguments = [] if protocol == 1 else ["--dbus-fd", str(theirs.fileno())]
            self.process = subprocess.Popen(
                [str(PROGRAM), *arguments],
                stdin=theirs.fileno() if protocol == 1 else subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                pass_fds=[theirs.fileno()],
                **options,
            )
        self.serial = 0
        self.answers: dict[int, tuple[Any, list[int]]] = {}
        for line, answer in (
            (b"\0AUTH ANONYMOUS ", b"OK 00\r\n"),
            (b"NEGOTIATE_UNIX_FD", b"AGREE_UNIX_FD\r\n"),
            (b"BEGIN", b""),
        ):
            assert self.socket.recv(99).startswith(line)
            self.socket.sendall(answer)

    def close(self) -> tuple[int, bytes]:
        """Returns the loader's exit status and complaints."""
        self.socket.close()
        complaints = self.process.communicate(timeout=60)[1]
        return self.process.returncode, complaints

    def ask(self, path: str, method: str, body: Any = None, descriptor: int | None = None) -> int:
        """Returns the serial to wait for."""
        interface, member = f"org.gnome.glycin.{method}".rsplit(".", 1)
        message = Gio.DBusMessage.new_method_call(None, path, interface, member)
        self.serial += 1
        message.set_serial(self.serial)
        if body is not None:
            message.set_body(body)
        descriptors = [] if descriptor is None else [descriptor]
        if descriptors:
            message.set_unix_fd_list(Gio.UnixFDList.new_from_array([os.dup(descriptors[0])]))
        socket.send_fds(self.socket, [message.to_blob(WITH_DESCRIPTORS)], descriptors)
        return self.serial

    def wait(self, serial: int) -> tuple[Any, list[int]]:
        while serial not in self.answers:
            head, descriptors, _, _ = socket.recv_fds(self.socket, 16, 1)
            blob = head + self.socket.recv(Gio.DBusMessage.bytes_needed(head) - 16)
            message = Gio.DBusMessage.new_from_blob(blob, WITH_DESCRIPTORS)
            self.answers[message.get_reply_serial()] = message, descriptors
        message, descriptors = self.answers.pop(serial)
        body = message.get_body()
        if message.get_error_name():
            raise Refusal(f"{message.get_error_name()}: {body[0]}")
        return body[0] if body is not None else None, descriptors

    def start(self, limits: dict[str, Any] | None = None) -> tuple[int, socket.socket]:
        """Calls Init, and returns its serial and the stream to write the file into."""
        ours, theirs = socket.socketpair()
        ours.settimeout(60)
        options = {"limits": GLib.Variant("a{sv}", limits)} if limits else {}
        with theirs:
            body = GLib.Variant("((hsa{sv}))", ((0, "image/x-cz", options),))
            return self.ask(ROOT_OBJECT, "Loader.Init", body, theirs.fileno()), ours

    def open(self, data: bytes, limits: dict[str, Any] | None = None) -> Any:
        serial, stream = self.start(limits)
        with stream:
            stream.sendall(data)
        return self.wait(serial)[0]

    def pixels(self, opened: Any) -> bytes:
        target = (ROOT_OBJECT, "Loader.Frame") if self.protocol == 1 else (opened[0], "Image.Frame")
        frame, descriptors = self.wait(self.ask(*target, GLib.Variant("(a{sv})", ({},))))
        with open(descriptors[0], "rb") as memory:
            pixels = memory.read()
        width, height, stride, layout = frame[:4]
        assert (stride, layout, len(pixels)) == (4 * width, 5, stride * height)
        return pixels

    def load(self, data: bytes) -> bytes:
        opened = self.open(data)
        try:
            return self.pixels(opened)
        finally:
            if self.protocol == 2:
                self.wait(self.ask(opened[0], "Image.Done"))
