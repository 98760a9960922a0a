"""`python -m ucg_lang` is `ucg`."""

from ucg_lang.cli import main

if __name__ == "__main__":
    main()
