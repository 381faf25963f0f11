"""Where the `springkb` command starts."""

import gc
import os


def main() -> None:
    # Our matrices are small: more threads only cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make no garbage, and searching them for it takes a fifth of the command's time.
    gc.disable()
    from springkb import cli

    gc.freeze()
    gc.enable()
    try:
        cli.main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
