import json

from typer.testing import CliRunner

from springkb.cli import app

EXAMPLE = ["--torque", "30 Nm", "--deflection", "12deg", "--max-mass", "150g",
           "--max-volume", "60cm3", "--max-diameter", "80mm"]  # fmt: skip


def run(*arguments):
    return CliRunner().invoke(app, [str(each) for each in arguments], catch_exceptions=False)


def record(*arguments, status=0):
    result = run(*arguments, "--json")
    assert result.exit_code == status, result.output

    def refuse(constant):
        raise AssertionError(f"{constant} in the output")

    return json.loads(result.stdout, parse_constant=refuse)
