"""Sets up the built-in names, and runs the program as the Rust side's `Launch` says."""

import builtins
import sys

import _rig
from _rig import launch


class Emitters:
    """Takes the place of `micropython` in decorators."""

    def native(self, function):
        return function

    bytecode = native

    def viper(self, function):
        _rig.note("Viper code is run as plain Python, so its integers do not wrap at 32 bits.")
        builtins.uint = lambda value: value & 0xFFFFFFFF
        builtins.ptr = builtins.ptr8 = lambda to: _rig.Unemulated("A register") if isinstance(to, int) else Bytes(to)
        builtins.ptr16 = builtins.ptr32 = _rig.Unemulated("A viper pointer to words")
        return function

    def __getattr__(self, name):
        return lambda _: _rig.Unemulated("Code under micropython." + name)


class Bytes:
    """A viper `ptr8`, which keeps the low byte of what is stored."""

    def __init__(self, buffer):
        self.buffer = buffer

    def __getitem__(self, index):
        return self.buffer[index]

    def __setitem__(self, index, value):
        self.buffer[index] = value & 0xFF


class MicroPython:
    """The real module has no emitters, and cannot be added to."""

    def __init__(self, module):
        self._module = module
        self.native, self.viper = Emitters().native, Emitters().viper

    def alloc_emergency_exception_buf(self, _):
        pass

    def __getattr__(self, name):
        return getattr(self._module, name)


typed_lines = None


def typed_line(prompt=""):
    global typed_lines
    if typed_lines is None:
        given = _rig.text_input("Lines typed at input(), with ; between them", "")
        # With nothing else to come, the first is an empty line.
        typed_lines = given.split(";") if given or not (_rig.serial_count() or _rig.until_change() >= 0) else []
    print(prompt, end="")
    line = b""
    while not typed_lines:
        if not _rig.wait_for(_rig.serial_count):
            _rig.end("finished", "it waits at input(), and no more lines are given")
        line += _rig.received(last=ord("\n"))
        if line.endswith(b"\n"):
            typed_lines.append(line.decode().rstrip("\r\n"))
    print(typed_lines[0])
    return typed_lines.pop(0)


def execute(path, namespace):
    namespace["__file__"] = path
    exec(compile(open(path).read(), path, "exec"), namespace)


def load_driver(path):
    """By an import where that finds this very file, so that its relative imports work."""
    folder, name = path[:-3].rsplit("/", 1)
    while _is_package(folder):
        folder, package = folder.rsplit("/", 1)
        name = package if name == "__init__" else package + "." + name
    sys.path.insert(0, folder)
    try:
        return __import__(name, None, None, ("*",)).__dict__
    finally:
        sys.path.pop(0)


def _is_package(folder):
    try:
        return folder != "/program" and open(folder + "/__init__.py")
    except OSError:
        return False


def run():
    builtins._lcd_at, builtins._lcd_timers, builtins._lcd_emitters = _rig.at, _rig.run_timers, Emitters()
    builtins.input = typed_line
    sys.modules["micropython"] = MicroPython(__import__("micropython"))
    # The built-in module would be found first under this name.
    sys.modules["utime"] = __import__("time")
    builtins.const = lambda value: value
    sys.path[:] = launch["path"]
    sys.argv[:] = launch["scripts"][-1:]
    if launch["reads_arguments"]:
        sys.argv.extend(_rig.text_input("Command-line arguments", "").split())
    if not launch["is_for_board"]:
        __import__("_cpython")
    if launch["is_fragment"]:
        __import__("_fragment")
    try:
        drivers = [load_driver(path) for path in launch["drivers"]]
        namespace = drivers[0] if drivers else {"__name__": "__main__"}
        for driver in drivers[1:]:
            namespace.update({name: value for name, value in driver.items() if name not in namespace})
        for path in launch["scripts"]:
            execute(path, namespace)
    except SystemExit as reason:
        _run_exit_functions()
        ending = "finished" if reason.args in ((), (None,), (0,)) else "crashed"
        _rig.end(ending, "it called exit(%s)" % ", ".join(repr(value) for value in reason.args))
    _run_exit_functions()
    _rig.at(0)
    _rig.idle()


def _run_exit_functions():
    if "atexit" in sys.modules:
        sys.modules["atexit"].run_all()
