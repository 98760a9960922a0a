from tests.cli.workbench import root, ucg

__all__ = ["root", "ucg"]
