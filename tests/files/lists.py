"""Small part lists for tests. Their figures are worked from the textbook formulas, by hand."""

from kb.parts import save_list
from kb.parts.reading import read_parts
from tests.support import seeded_catalog

# G = 81.5 GPa: 81500·2⁴/(8·20³·5) = 4.075 N/mm, and 81500·1⁴/(8·10³·10) = 1.019 N/mm.
COMPRESSION = (
    "Part number,Material,d (mm),D (mm),n,L0 (mm),R (N/mm),Fn (N),Mass (g)\n"
    "A,EN 10270-1,2,20,5,50,4.075,120,10.85\n"
    "B,EN 10270-1,1,10,10,50,1.019,32,2.324\n"
)
# E = 206 GPa: 206000·2⁴/(64·20·10) = 257.5 N·mm/rad, which is 4.494 N·mm/°.
TORSION = (
    "Artikel;Werkstoff;d [mm];Dm [mm];Windungen;Schenkellänge [mm];RM [Nmm/°];Mn [Nmm]\n"
    "T;1.1200;2,0;20;10;30;4,494;900\n"
)
# L = π·5·(10.5 + 34.5) = 706.9 mm; 206000·10·1³/(12·706.9) = 242.9 N·mm/rad = 4.239 N·mm/°.
SPIRAL = (
    "Part,Material,t (mm),b (mm),Inner diameter (mm),Outer diameter (mm),Turns,"
    "Rate (Nmm/deg),Max torque (Nmm)\nS,C75S,1,10,20,70,5,4.239,1200\n"
)


def read(text, name="list.csv", **options):
    return read_parts((name, text.encode()), seeded_catalog().materials(), **options)


def store(catalog, text, name="list.csv", **options):
    return save_list(catalog, read(text, name, **options))
