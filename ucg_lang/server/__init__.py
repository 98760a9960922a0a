"""The language server: the only package that knows pygls and lsprotocol."""


def serve() -> int:
    """Speak the Language Server Protocol on stdio until the editor leaves; give the exit status."""
    # Worker processes import this package too, and start sooner without pygls.
    from ucg_lang.server.main import run

    return run()
