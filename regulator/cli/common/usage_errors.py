"""What Click says about a wrong command line, in the chosen language."""

from typing import Any

from regulator.cli.common.terminal import chosen_language, say
from tariffs.support.messages import Message, Recalled, message


def show_usage_error(error: Any) -> None:
    """Typer may have a copy of Click of its own, so the error's class is not named."""
    context = getattr(error, "ctx", None)
    if chosen_language().code == "en" or context is None or type(error).__name__ == "NoArgsIsHelpError":
        error.show()
        return
    say(message("Error: {problem}", problem=_cause(error)))
    say(message("Try '{command} --help' for help.", command=context.command_path))


def _cause(error: Any) -> str:
    english, own = error.format_message(), error.message
    if isinstance(own, Message) and english.startswith("Invalid value for "):
        flag = english.removeprefix("Invalid value for ").removesuffix(f": {own}")
        return message("Invalid value for {flag}: {cause}", flag=flag, cause=own)
    return Recalled(english)
