"""`springkb parallel`."""

from pathlib import Path
from typing import Annotated

import typer

from kb.catalog import open_catalog
from kb.design import entrant_for
from kb.output import write_files
from kb.parallel import (
    findings,
    most_springs,
    parallel_rows,
    parallel_table,
    parallel_to_dict,
    study_parallel,
    with_stock,
)
from kb.ranking.explain import describe
from kb.request import Inputs, resolve
from kb.request.pins import split_pins
from springkb.cli.common import (
    NOTHING_FITS,
    DbFlag,
    JsonFlag,
    SetFlag,
    Units,
    UnitsFlag,
    print_json,
    print_rows,
    progress_bar,
    say,
    with_requirement,
)


@with_requirement
def parallel(
    family: Annotated[
        str, typer.Argument(help="A family's id: see `springkb catalog list types`.")
    ],
    inputs: Inputs,
    up_to: Annotated[str, typer.Option(metavar="N", help="The most springs, up to 50.")] = "12",
    settings: SetFlag = None,
    law: Annotated[
        str | None,
        typer.Option(help="Take the law's exponent from this vendor's fit, or from your list's."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write parallel.csv here.")
    ] = None,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """What if N springs share the load? The law, real designs, and the total with hardware."""
    query, most = resolve(inputs), most_springs(up_to)
    catalog = open_catalog(db)
    entrant = entrant_for(catalog, query, family, split_pins(settings or ()))
    with progress_bar() as progress:
        study = study_parallel(catalog, entrant, query.requirement, most, law, progress)
    study = with_stock(catalog, study)
    if out:
        from kb.tables import write_csv

        write_files(out, {"parallel.csv": write_csv(parallel_table(study))})
    if as_json:
        print_json(parallel_to_dict(study))
    else:
        verdict, *reasons = findings(study, units.system)
        say(describe(query.requirement, units.system))
        say(f"\n{verdict}\n", "bold")
        print_rows(parallel_rows(study, units.system), left=2)
        say("\nLaw: the first springs that fit, scaled by the law. ✗ does not fit.")
        for reason in reasons:
            say(reason)
    if study.best("mass") is None:
        raise typer.Exit(NOTHING_FITS)
