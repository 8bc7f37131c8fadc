"""The one way in which commands save and print a result, and its warnings."""

import json
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import typer

from excasim.notices import InputWarning
from excasim.output.ownership import note_checksums

if TYPE_CHECKING:
    from excasim.jobs.result import Result
    from excasim.jobs.work_result import WorkResult

#: The running command's warnings, each with whether it has been said.
_warnings: dict[str, bool] = {}


@contextmanager
def each_warning_once() -> Iterator[None]:
    """Hold back the warnings of this block until it is known which of them the result itself shows."""
    _warnings.clear()
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: _warnings.setdefault(str(message), False)  # type: ignore[assignment]
        try:
            yield
        finally:
            _say_warnings()


def _say_warnings(unless_in: str = "") -> None:
    for text, said in _warnings.items():
        if not said and text not in unless_in:
            with suppress(OSError):
                print(f"Warning: {text}", file=sys.stderr)
        _warnings[text] = True


def _written_text(paths: Sequence[Path]) -> str:
    """One line. Of many files in one folder, only the leading one is given with its folder."""
    if len(paths) < 4:
        return f"Wrote {', '.join(map(str, paths))}"
    first = next((path for path in paths if path.suffix == ".pdf"), paths[0])
    return f"Wrote {first}, and beside it {', '.join(path.name for path in paths if path != first)}"


def _saved_profile(result: "Result", path: Path | None, options: Mapping[str, Any]) -> list[Path]:
    if path is None:
        return []
    from excasim.jobs.profiles import profile_behind, save_profile

    return [
        save_profile(path, profile_behind(options, not result._job.startswith("ring")), options.get("life"))
    ]


def finish(
    result: "Result",
    as_json: bool,
    save: Sequence[Path | None] = (),
    plot: Path | None = None,
    details: bool = False,
    unnamed: Path | None = None,
    rainflow: Path | None = None,
    profile: tuple[Path | None, Mapping[str, Any]] = (None, {}),
) -> None:
    """Write the files that were asked for, print the result and their names, and set the exit status.

    ``unnamed`` is the one among those files that has a default name. Its checksum is noted for the next run.
    ``profile`` is where to save the profile, and the keywords that give it.
    """
    from excasim.jobs.result import JudgedResult
    from excasim.output.blocks import Text
    from excasim.output.terminal import printable, show

    written = _saved_profile(result, *profile)
    written += [file for path in save if path for file in result.save(path)]
    has_report = any(path.suffix.lower() == ".pdf" for path in written)
    if plot:
        written.append(result.save_figure(plot))
    if rainflow:
        written.append(cast("WorkResult[Any]", result).save_rainflow(rainflow))
    if unnamed:
        note_checksums([unnamed], result._job, unnamed.parent)
    if as_json:
        _say_warnings()
        print(json.dumps(result.to_dict() | {"files": list(map(str, written))}, indent=2))
    else:
        blocks = result._shown(has_report) if details else result._printed(has_report)
        said = (
            block.text for block in blocks if isinstance(block, Text) and isinstance(result, JudgedResult)
        )
        _say_warnings(unless_in="\n".join(said))
        show(blocks)
        if written:
            print("", printable(_written_text(written)), sep="\n")
    if result.failed:
        raise typer.Exit(1)
