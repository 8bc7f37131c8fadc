"""The base classes of every job's result, which can be read, printed and saved."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from excasim.errors import InputError
from excasim.files import is_same_file, require_no_input, write_text
from excasim.formatting import Row, as_json
from excasim.output.blocks import Block
from excasim.output.ownership import RESULT, Writer, checksum, write_own
from excasim.output.record import JobRecord
from excasim.output.tables import write_csv
from excasim.output.views.files_read import FilesRead, files_read_blocks, files_read_facts
from excasim.output.views.summary import Summary

#: The version of the JSON format. A key may be added within one format.
FORMAT = 1
FIGURE_SUFFIXES = (".png", ".svg", ".pdf")


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Result:
    """The frozen result of a job. ``print`` shows it as the command does, and a notebook shows it as tables."""

    #: All that the job warned of.
    warnings: tuple[str, ...] = ()
    #: The name of the function that made it.
    _job: str = ""
    #: The warnings that say an input may have been misread.
    _doubts: tuple[str, ...] = ()
    #: By key, what was taken for values that were not given.
    _defaults: Mapping[str, str] = field(default_factory=dict)
    _files_read: FilesRead = ()

    if (
        TYPE_CHECKING
    ):  # each job's result has it as a field of its own type, or makes it when it is first read

        @property
        def record(self) -> JobRecord:
            """The figures, from which the JSON and the text are made."""

    @property
    def _brief(self) -> JobRecord:
        """The record, which may lack those slow figures that neither the summary nor the tables need."""
        return self.record

    @property
    def failed(self) -> bool:
        """Whether a check failed or nothing fits, which the command reports with exit status 1."""
        return self._brief.failed

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with ``--json``. Each key ends in its unit, such as ``moment_kNm``."""
        document = self._document()
        return document | {"files": document.get("files", [])}

    def save(self, path: str | Path) -> list[Path]:
        """Write all the result's files into a folder, and return their paths.

        A path that ends like one of those files, such as ``loads.csv``, gets that file alone. No input of
        the job is ever replaced. In a folder, neither is a file that no earlier run wrote, or that was edited since.
        """
        path = Path(path)
        writers: dict[str, Writer] = {
            Path(name).suffix: write for name, write in reversed(self._files().items())
        }
        writers |= {".json": self._write_json} | self._other_formats()
        if (write := writers.get(path.suffix.lower())) and not path.is_dir():
            self._require_no_input(path)
            write(path)
            return [path]
        return self._save_folder(path)

    def save_figure(self, path: str | Path) -> Path:
        """Write the result's main figure as PNG, SVG or PDF, by the path's ending."""
        path = Path(path)
        figures = [write for name, write in self._files().items() if name.endswith(".png")]
        if not figures or path.suffix.lower() not in FIGURE_SUFFIXES:
            cause = "end the name in .png, .svg or .pdf" if figures else "this result has no figure"
            raise InputError(f"{path}: cannot be written; {cause}")
        self._require_no_input(path)
        figures[0](path)
        return path

    def __str__(self) -> str:
        from excasim.output.terminal import as_text

        return as_text(self._printed())

    def details(self) -> str:
        """The whole result as text, which a command prints with ``--details``."""
        from excasim.output.terminal import as_text

        return as_text(self._shown())

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._headline()}>"

    def _repr_html_(self) -> str:
        from excasim.output.html import as_html

        return as_html(self._shown())

    def _files(self) -> dict[str, Writer]:
        """By name, the files that ``save`` writes beside result.json. The main one of each kind comes first."""
        return {}

    def _other_formats(self) -> dict[str, Writer]:
        """By ending, the files that are written only when asked for by name."""
        return {}

    def _document(self) -> Row:
        notices = {"doubts": self._doubts, "defaults": self._defaults, "read": self._files_read}
        return as_json({"format": FORMAT, "job": self._job, **self.record.to_dict(), **notices})

    def _shown(self, has_report: bool = False) -> list[Block]:
        return [*self.record.blocks(), *files_read_blocks(self._files_read)]

    def _printed(self, has_report: bool = False) -> list[Block]:
        return self._shown()

    def _headline(self) -> str:
        return self.record.headline()

    def _write_json(self, path: Path, **more: object) -> None:
        write_text(path, json.dumps(self._document() | more, indent=2) + "\n")

    @property
    def _inputs(self) -> list[Path]:
        return [Path(read.file) for read in self._files_read]

    def _require_no_input(self, path: Path) -> None:
        require_no_input(path, self._inputs)

    def _save_folder(self, folder: Path, stale: tuple[str, ...] = ()) -> list[Path]:
        """The files named in ``stale`` may be an earlier run's. They go unless this run writes them again."""
        files = self._files()
        for name in (*files, RESULT):
            require_no_input(folder / name, self._inputs)

        def write_json(path: Path) -> None:
            self._write_json(path, checksums={name: checksum(path.with_name(name)) for name in files})

        old = [folder / name for name in stale]
        old = [path for path in old if not any(is_same_file(path, other) for other in self._inputs)]
        return write_own(folder, self._job, files | {RESULT: write_json}, old)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class JudgedResult(Result):
    """A result with a verdict. ``print`` shows its summary, and ``details`` has the whole."""

    #: Where the reader finds what the summary leaves out.
    _the_rest: ClassVar[str] = "--details prints the whole result, with its estimates and notes."

    @cached_property
    def _summary(self) -> Summary:
        summary = self._brief.summary()
        facts = list(summary.facts)
        if self._defaults:  # before the next step
            facts.insert(-1, ("Defaults", f"{'; '.join(map(' '.join, self._defaults.items()))}."))
        return replace(summary, doubts=(*self._doubts, *summary.doubts), facts=facts)

    def _shown(self, has_report: bool = False) -> list[Block]:
        summary = self._summary.with_report() if has_report else self._summary
        return [*summary.blocks(), *super()._shown()]

    def _printed(self, has_report: bool = False) -> list[Block]:
        summary = self._summary.with_report() if has_report else self._summary
        facts = [*summary.facts, *files_read_facts(self._files_read), ("The rest", self._the_rest)]
        return replace(summary, facts=facts).on_one_screen()

    def _headline(self) -> str:
        return self._summary.verdict.text


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class TableResult(Result):
    """A result that is mainly one table. It iterates over its rows, so ``pandas.DataFrame(result)`` works."""

    @property
    def table(self) -> list[Row]:
        """One dictionary a row. Each key ends in its unit."""
        return self._brief.table()

    def __iter__(self) -> Iterator[Row]:
        return iter(self.table)

    def __len__(self) -> int:
        return len(self.table)

    def _write_table(self, path: Path) -> None:
        write_csv(path, self.table)
