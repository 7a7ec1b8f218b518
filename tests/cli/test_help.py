"""The help rests on attributes that typer does not document, and must outlive them."""

from contours.cli import _help


def test_arguments_are_shown_plainly(cli):
    assert "contours check [OPTIONS] Z1 Z2" in cli("check --help").out


def test_the_help_is_typers_own_where_it_cannot_be_tidied(cli, monkeypatch):
    class Unlike:
        """typer's classes, laid out as no present release has them."""

        __slots__ = ("other",)

    monkeypatch.setattr(_help, "_Argument", Unlike)
    result = cli("check --help")
    assert result.code == 0
    assert all(word in result.out for word in ("Z1", "--module"))
