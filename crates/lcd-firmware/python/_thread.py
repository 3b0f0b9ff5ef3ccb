"""A second thread is not run, and that is said."""

import _rig

start_new_thread = _rig.Unemulated("A second thread")


class allocate_lock:
    def acquire(self, *_):
        return True

    def release(self, *_):
        pass

    __enter__, __exit__ = acquire, release
