import shlex

import pytest

from tests.cli.running import run

LOAD = "--torque 30 --deflection 12"


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("rank --torque 0 --deflection 12", ["--torque", "'0'", "positive"]),
        ("rank --torque -3 --deflection 12", ["--torque", "'-3'"]),
        ("rank --torque nan --deflection 12", ["--torque", "'nan'"]),
        ("rank --torque inf --deflection 12", ["--torque"]),
        ("rank --torque '' --deflection 12", ["--torque"]),
        ("rank --torque 30mm --deflection 12", ["--torque", "a length"]),
        ("rank --torque 30 --deflection 12Nm", ["--deflection", "a torque"]),
        ("rank --torque 30 --stiffness 150Nm", ["--stiffness"]),
        ("rank --torque 9**9**9 --deflection 12", ["--torque", "9**9**9"]),
        ("rank --torque 0.00009 --deflection 12", ["--torque", "range"]),
        ("rank --torque 100001 --deflection 12", ["--torque", "range"]),
        ("rank --torque 30 --deflection 0.009", ["--deflection", "range"]),
        ("rank --torque 30 --deflection 3601", ["--deflection", "range"]),
        ("rank --torque 30 --stiffness 0.001", ["--deflection", "from the torque and stiffness"]),
        ("rank", ["--torque", "any two"]),
        ("rank --torque 30", ["--deflection", "missing"]),
        ("rank --force 30", ["--stroke", "missing"]),
        (f"rank {LOAD} --stiffness 10", ["--stiffness", "contradicts"]),
        (f"rank {LOAD} --force 10 --stroke 5", ["--torque", "straight"]),
        (f"rank {LOAD} --polynomial 1,2", ["--torque", "polynomial"]),
        ("rank --polynomial 1,2", ["--deflection"]),
        ("rank --profile no-such-file.csv", ["no-such-file.csv"]),
        (f"rank {LOAD} --max-mass -1", ["--max-mass"]),
        (f"rank {LOAD} --max-diameter 20 --min-bore 30", ["--min-bore", "'30'"]),
        (f"rank {LOAD} --safety-factor 0.5", ["--safety-factor"]),
        (f"rank {LOAD} --cycles 0", ["--cycles"]),
        (f"rank {LOAD} --cycles 100.000", ["--cycles", "100000 or 100"]),
        (f"design cantilever-flexure {LOAD} --set bore=20", ["--set", "--min-bore"]),
        (f"design cantilever-flexure {LOAD} --set neck=1", ["follows from", "root_radius"]),
        (f"rank {LOAD} --max-count 2.5", ["--max-count", "whole"]),
        (f"rank {LOAD} --by weight", ["--by", "mass"]),
        (f"rank {LOAD} --material ss42", ["--material", "Did you mean 'ss420'"]),
        (f"rank {LOAD} --family spirel", ["--family", "Did you mean 'spiral'"]),
        (f"rank {LOAD} --family torsion-bar --material music-wire", ["--material", "bar"]),
        (f"design flexure {LOAD}", ["Did you mean 'cantilever-flexure'"]),
        (f"design spiral {LOAD} --set thicknes=1", ["--set", "Did you mean 'thickness'"]),
        (f"design spiral {LOAD} --set thickness", ["--set", "NAME=VALUE"]),
        (f"design spiral {LOAD} --set thickness=-1mm", ["thickness", "-1mm"]),
        (f"design spiral {LOAD} --set thickness=3Nm", ["thickness", "a torque"]),
        (f"design spiral {LOAD} --set count=1.5", ["count", "whole"]),
        ("design spiral --force 10 --stroke 5", ["spiral", "straight"]),
        (f"parallel spiral {LOAD} --up-to 51", ["--up-to", "50"]),
        (f"parallel spiral {LOAD} --law nobody", ["--law"]),
        ("map --cells 201x200", ["--cells", "40,000"]),
        ("map --x torque --y torque", ["--y"]),
        ("map --x diameter --y length", ["--torque"]),
        ("map --x-from 5 --x-to 1", ["--x-to"]),
        ("map --mode least-stiffness --deflection 5", ["--deflection"]),
    ],
)
def test_bad_input_is_named(command, words):
    result = run(*shlex.split(command))
    assert (result.exit_code, result.stdout) == (2, "")
    for word in words:
        assert word in result.stderr


def test_an_out_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").write_text("mine")
    result = run("parallel", "torsion-bar", *LOAD.split(), "--up-to", 1, "--out", tmp_path / "file")
    assert result.exit_code == 2
    assert "--out" in result.stderr
    assert (tmp_path / "file").read_text() == "mine"
