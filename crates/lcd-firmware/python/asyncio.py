"""Tasks on virtual time. A coroutine yields the time at which it is to go on, or None to wait for `_wake`."""

import _rig

# Each task that is to go on, with its time, soonest first.
_queue = []
_current = None


class CancelledError(BaseException):
    pass


class TimeoutError(Exception):
    pass


def _wake(task, due=None):
    due = _rig.now() if due is None else due
    _queue[:] = [entry for entry in _queue if entry[1] is not task]
    _queue.insert(sum(1 for entry in _queue if entry[0] <= due), (due, task))


class Event:
    def __init__(self):
        self._is_set, self._waiting = False, []

    def is_set(self):
        return self._is_set

    def set(self):
        self._is_set = True
        while self._waiting:
            _wake(self._waiting.pop(0))

    def clear(self):
        self._is_set = False

    def wait(self):
        if not self._is_set:
            task = _current
            self._waiting.append(task)
            try:
                yield None
            finally:
                if task in self._waiting:
                    self._waiting.remove(task)
        return True


class ThreadSafeFlag(Event):
    async def wait(self):
        await Event.wait(self)
        self.clear()


class Lock:
    def __init__(self):
        self._free = Event()
        self._free.set()

    def locked(self):
        return not self._free.is_set()

    async def acquire(self):
        while self.locked():
            await self._free.wait()
        self._free.clear()
        return True

    def release(self):
        self._free.set()

    __aenter__ = acquire

    async def __aexit__(self, *_):
        self.release()


class Task:
    def __init__(self, coroutine):
        self._coroutine, self._ended = coroutine, Event()
        self._result = self._error = self._to_throw = None
        _wake(self)

    def done(self):
        return self._ended.is_set()

    def cancel(self):
        if not self.done():
            self._to_throw = CancelledError()
            _wake(self)

    def __iter__(self):
        yield from self._ended.wait()
        if self._error:
            raise self._error
        return self._result

    def _step(self):
        global _current
        _current = self
        error, self._to_throw = self._to_throw, None
        try:
            due = self._coroutine.throw(error) if error else self._coroutine.send(None)
            return None if due is None else _wake(self, due)
        except StopIteration as end:
            self._result = end.value
        except (Exception, CancelledError) as error:
            # A fault that nothing waits for ends the run, so that it is seen.
            if isinstance(error, Exception) and not self._ended._waiting:
                raise
            self._error = error
        self._ended.set()


def create_task(coroutine):
    return coroutine if isinstance(coroutine, Task) else Task(coroutine)


def current_task():
    return _current


def sleep(seconds):
    yield _rig.now() + round(seconds * 1000000)


def sleep_ms(milliseconds):
    return sleep(milliseconds / 1000)


async def gather(*awaited):
    results = []
    for task in [create_task(one) for one in awaited]:
        results.append(await task)
    return results


async def wait_for(awaited, timeout):
    task = create_task(awaited)

    async def cancel_later():
        await sleep(timeout)
        task.cancel()

    if timeout is None:
        return await task
    alarm = Task(cancel_later())
    try:
        return await task
    except CancelledError as error:
        raise TimeoutError() if alarm.done() else error
    finally:
        alarm.cancel()


def wait_for_ms(awaited, timeout):
    return wait_for(awaited, timeout / 1000)


def run(coroutine=None):
    main = coroutine and create_task(coroutine)
    while not (main and main.done()):
        if not _queue and not _rig._timers:
            _rig.end("finished", "every task has ended, or waits for ever")
        # A timer's callback may wake a task, so no sleep goes past one.
        _rig.sleep(min([entry[0] for entry in _queue[:1]] + list(_rig._timers.values())) - _rig.now())
        if _queue and _queue[0][0] <= _rig.now():
            _queue.pop(0)[1]._step()
    return main._result


class Loop:
    create_task = staticmethod(create_task)
    run_until_complete = run_forever = staticmethod(run)

    def close(self):
        pass


get_event_loop = new_event_loop = Loop
