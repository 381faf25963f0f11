"""Where the `springkb` command starts."""

import gc
import os


def main() -> None:
    # Our matrices are small: more threads only cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Nothing that importing makes is garbage, and looking through it is a fifth of a ranking's time.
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
