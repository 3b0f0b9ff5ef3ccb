"""The first code to run. It mounts the only files that there are, so that the stand-ins can be imported."""

import io
import sys
import time
import vfs
from js import file_data, file_text, is_folder, listing
from ubinascii import a2b_base64

NO_SUCH_FILE, READ_ONLY = 2, 30
FOLDER, FILE = 0x4000, 0x8000


class Files:
    def mount(self, *_):
        pass

    def chdir(self, _):
        pass

    def getcwd(self):
        return "/"

    def ilistdir(self, path):
        names = [name for name in listing(path).split("\n") if name]
        return iter([(name, FOLDER if listing(path + "/" + name) else FILE, 0) for name in names])

    def stat(self, path):
        if is_folder(path):
            return (FOLDER,) + (0,) * 9
        if file_data(path) is not None:
            return (FILE, 0, 0, 0, 0, 0, len(a2b_base64(file_data(path))), 0, 0, 0)
        if file_text(path) is None:
            raise OSError(NO_SUCH_FILE, path)
        return (FILE,) + (0,) * 9

    def open(self, path, mode):
        if mode.strip("rbt"):
            raise OSError(READ_ONLY, "files cannot be written here")
        if file_data(path) is not None:
            data = a2b_base64(file_data(path))
            return io.BytesIO(data) if "b" in mode else io.StringIO(data.decode())
        text = file_text(path)
        if text is None:
            raise OSError(NO_SUCH_FILE, path)
        if path.startswith("/program/"):
            written = path.replace("/program/", "/written/", 1)
            compile(file_text(written), written, "exec")
        return io.BytesIO(text.encode()) if "b" in mode else io.StringIO(text)


vfs.umount("/")
vfs.mount(Files(), "/")
sys.path[:] = ["/library"]
# The stand-in for `time` builds on the real one's calendar.
sys.modules["_calendar"] = time
del sys.modules["time"]
__import__("_start").run()
