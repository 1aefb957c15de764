"""Output files, one-line errors, and the package as pip installs it."""

import errno
import os
import re
import shutil
import site
import sys
import zipfile
from pathlib import Path

import h5py
import pytest
from matplotlib.figure import Figure

from program import CHECKOUT, FLOOD, command, java, output_of

Capture = pytest.CaptureFixture[str]


def refusal(capsys: Capture, *arguments: str | Path) -> str:
    """The one line with which a command ends, having written nothing."""
    before = set(Path().iterdir())
    assert command(*arguments) == 2
    assert set(Path().iterdir()) == before
    (message,) = capsys.readouterr().err.splitlines()
    return message


def test_the_usage_names_the_command_that_was_typed() -> None:
    assert java("report", "--help").startswith("usage: mlmcfv report ")
    usage = output_of(sys.executable, "-m", "mlmcfv", "report", "--help")
    assert usage.startswith("usage: python -m mlmcfv report ")


@pytest.mark.parametrize("verb", ["report", "plot", "export"])
def test_a_file_that_is_no_result_gets_one_line(verb: str, flood: Path, capsys: Capture) -> None:
    Path("cut.h5").write_bytes(flood.read_bytes()[:-100])
    Path("empty.h5").touch()
    with h5py.File("foreign.h5", "w") as file:
        file["mean"] = [1.0]
        file.attrs["format_version"] = 3
    shutil.copy(flood, "newer.h5")
    with h5py.File("newer.h5", "r+") as file:
        file.attrs["format_version"] = 2
    for path, cause in {
        "missing.h5": "No such file",
        "cut.h5": "truncated",
        "empty.h5": "not a result",
        "foreign.h5": "not a result",
        "newer.h5": "format version 2",
        str(FLOOD): "not a result",
        str(FLOOD.parent): "directory",
    }.items():
        message = refusal(capsys, verb, path)
        assert message.startswith(f"mlmcfv: {path}: ")
        assert cause in message


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("", "--help"),
        ("report bare.h5 -o bare.h5 --force", "must end in .html"),
        ("report bare.h5 -o nowhere/page.html", "cannot write there"),
        ("plot bare.h5 --figure quantities", "holds no quantities"),
        ("plot bare.h5 bare.h5", "holds no study"),
        ("plot bare.h5 bare.h5 --figure load", "takes one file"),
        ("plot bare.h5 --time 0.3", "the nearest is 0.2"),
        ("plot bare.h5 --time nan", "no output time nan"),
        ("plot bare.h5 --figure realisations", "columns t,x,u"),
        ("plot cut.csv", "truncated"),
        ("export bare.h5 -o table.tex", "--table: fields, levels, ranks"),
        ("export bare.h5 --table error", "holds no error estimate"),
        ("export bare.h5 --table levels -o all.nc", "does not apply"),
    ],
)
def test_a_wrong_request_gets_one_line(
    arguments: str, advice: str, bare: Path, capsys: Capture
) -> None:
    shutil.copy(bare, "bare.h5")
    Path("cut.csv").write_text("t,x,u\n0.2,0.1,1\n0.2,0.")
    assert advice in refusal(capsys, *arguments.split())


def test_an_existing_file_is_replaced_only_by_force(bare: Path, capsys: Capture) -> None:
    Path("bare.csv").write_text("mine")
    assert "--force" in refusal(capsys, "export", bare)
    assert Path("bare.csv").read_text() == "mine"
    assert command("export", bare, "--force") == 0
    assert Path("bare.csv").read_text().startswith("t,x,mean")


def test_a_full_disk_leaves_the_old_file_and_nothing_else(
    bare: Path, monkeypatch: pytest.MonkeyPatch, capsys: Capture
) -> None:
    def fail_halfway(_: Figure, path: Path, dpi: int) -> None:
        path.write_text("half")
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(Figure, "savefig", fail_halfway)
    Path("bare.png").write_text("mine")
    assert command("plot", bare, "--force") == 1
    assert "No space left" in capsys.readouterr().err
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"bare.png": "mine"}


@pytest.mark.parametrize(
    ("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF"), ("a.svg", b"<?xml")]
)
def test_the_suffix_chooses_the_format(
    name: str, start: bytes, bare: Path, capsys: Capture
) -> None:
    assert command("plot", bare, "-o", name) == 0
    assert Path(name).read_bytes().startswith(start)
    assert capsys.readouterr().err == ""


def test_the_files_choose_the_figure(studies: list[Path], realisations: list[Path]) -> None:
    for files, label in [(studies, "RMS error (%)"), (realisations, "$fast$")]:
        assert command("plot", *files, "-o", "figure.svg", "--force") == 0
        # Matplotlib notes each text in a comment.
        assert f"<!-- {label} -->" in Path("figure.svg").read_text(encoding="utf-8")


def test_the_examples_of_the_manual_run(bare: Path) -> None:
    manual = (CHECKOUT / "docs/python.md").read_text(encoding="utf-8")
    shutil.copy(bare, "interface-position.h5")
    for arguments in re.findall("(?m)^python -m mlmcfv (.*)$", manual):
        assert command(*arguments.split()) == 0
    for code in re.findall("(?s)```python\n(.*?)```", manual):
        exec(code, {})
    assert {path.suffix for path in Path().iterdir()} == {".h5", ".html", ".pdf", ".csv", ".png"}


def test_the_package_has_the_version_of_the_program() -> None:
    assert output_of(sys.executable, "-m", "mlmcfv", "--version") == java("--version")


def test_a_wheel_from_a_git_url_reports_in_a_new_environment(bare: Path, tmp_path: Path) -> None:
    # The checkout may hold uncommitted work, or be no repository.
    leftovers = shutil.ignore_patterns(".*", "build", "*.egg-info", "__pycache__")
    shutil.copytree(CHECKOUT / "postprocess", "clone/postprocess", ignore=leftovers)
    git = ["git", "-C", "clone", "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for step in ("init", "add .", "commit --no-gpg-sign --no-verify -m Test"):
        output_of(*git, *step.split())
    pip = [sys.executable, "-m", "pip", "--disable-pip-version-check"]
    url = f"git+{(tmp_path / 'clone').as_uri()}#subdirectory=postprocess"
    output_of(*pip, "wheel", "--no-index", "--no-deps", "--no-build-isolation", url)
    (wheel,) = Path().glob("*.whl")
    assert "mlmcfv/py.typed" in zipfile.ZipFile(wheel).namelist()

    output_of(sys.executable, "-m", "venv", "--without-pip", "new")
    python = tmp_path / "new/bin/python"
    output_of(*pip, "--python", python, "install", "--no-index", "--no-deps", wheel)
    # Borrowing the dependencies saves a download. The new package comes first on the path.
    (packages,) = (tmp_path / "new").glob("lib/*/site-packages")
    (packages / "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    assert (packages / "mlmcfv/__main__.py").is_file()
    output_of(python, "-I", "-m", "mlmcfv", "report", bare)
    assert "<h1>bare.h5</h1>" in Path("bare.html").read_text(encoding="utf-8")
