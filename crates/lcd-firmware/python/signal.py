"""No signal ever comes."""

import _rig

SIGHUP, SIGINT, SIGTERM, SIG_DFL, SIG_IGN = 1, 2, 15, 0, 1
signal = _rig.left_out("signal.signal")


def pause():
    _rig.end("finished", "it waits for a signal")
