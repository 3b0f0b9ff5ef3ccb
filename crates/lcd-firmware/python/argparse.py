"""Options on the command line, which is one of the run's inputs. There are no sub-commands or groups."""

import sys


class Namespace:
    pass


class _Argument:
    def __init__(self, names, action="store", type=str, default=None, nargs=None, const=None, dest=None,
                 required=False, **_):
        self.names, self.action, self.convert, self.nargs, self.const = names, action, type, nargs, const
        self.is_option = names[0].startswith("-")
        long_names = [name for name in names if name.startswith("--")]
        self.dest = dest or (long_names or names)[0].lstrip("-").replace("-", "_")
        self.default = {"store_true": False, "store_false": True}.get(action) if default is None else default
        self.is_required = required or not (self.is_option or nargs in ("?", "*"))

    def value(self, words: list, before):
        """Takes its own words off the front."""
        if self.action in ("store_true", "store_false", "store_const"):
            return {"store_true": True, "store_false": False}.get(self.action, self.const)
        if self.action == "count":
            return (before or 0) + 1
        most = len(words) if self.nargs in ("*", "+") else self.nargs if isinstance(self.nargs, int) else 1
        taken = []
        while words and len(taken) < most and not _is_option(words[0]):
            taken.append(self.convert(words.pop(0)))
        value = taken if self.nargs not in (None, "?") else taken[0] if taken else self.const
        return (before or []) + [value] if self.action == "append" else value


def _is_option(word: str) -> bool:
    return word.startswith("-") and len(word) > 1 and not word[1].isdigit()


class ArgumentParser:
    def __init__(self, *_, **__):
        self._arguments = []

    def add_argument(self, *names, **options):
        self._arguments.append(_Argument(names, **options))

    def add_argument_group(self, *_, **__):
        return self

    add_mutually_exclusive_group = add_argument_group

    def print_help(self):
        print("usage:", *[argument.names[0] for argument in self._arguments])

    def error(self, message: str):
        sys.exit(message)

    def parse_args(self, given=None):
        words, result, seen = [], Namespace(), []
        for word in sys.argv[1:] if given is None else given:
            words += word.split("=", 1) if word.startswith("--") else [word]
        for argument in self._arguments:
            is_text = isinstance(argument.default, str)
            setattr(result, argument.dest, argument.convert(argument.default) if is_text else argument.default)
        places = [argument for argument in self._arguments if not argument.is_option]
        while words:
            named = [argument for argument in self._arguments if argument.is_option and words[0] in argument.names]
            if not named and (_is_option(words[0]) or not places):
                self.error("unrecognized arguments: " + words[0])
            argument = named[0] if named else places.pop(0)
            del words[: len(named[:1])]
            setattr(result, argument.dest, argument.value(words, getattr(result, argument.dest)))
            seen.append(argument)
        for argument in self._arguments:
            if argument.is_required and argument not in seen:
                self.error("the argument %s is required" % argument.names[0])
        return result


RawTextHelpFormatter = RawDescriptionHelpFormatter = ArgumentDefaultsHelpFormatter = None
