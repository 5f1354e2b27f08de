"""A pit of three cantilever walls in dry sand, whose verdicts are known by hand.

Each wall is 8 m long and the pit is 3 m deep. By Rankine, Ke = (Kp/Ka)·(5/8)³, and 4.2.1 asks for 1.2.
That is 2.197 with φ = 30°, 3.055 with φ = 34°, and 0.876 with φ = 18°.
"""

STRATA = "number,name,gamma (kN/m3),c (kPa),phi (°)\n1,medium sand,19,0,{phi}\n2,coarse sand,19,0,34\n"
FIRM = STRATA.format(phi=30)
LOOSE = STRATA.format(phi=18)

EAST = """format = 1
grade = 2
pit = { depth = 3, ground_level = 10 }
wall = { type = "generic", ei = 4e5, toe = 8 }
soil = [{ name = "medium sand", thickness = 40, gamma = 19, c = 0, phi = 30 }]
"""

PROJECT = """# The yard
format = 1
strata_table = "strata.csv"

[[borehole]]
name = "ZK1"
ground_level = 10
log = [["1", 40]]

[[borehole]]
name = "ZK2"
ground_level = 10
log = [["2", 40]]

[plan]
outline = [[0, 0], [40, 0], [40, 30], [0, 30]]
floor_level = 7

[[plan.neighbour]]
name = "shed"
outline = [[10, 34], [20, 34], [20, 40], [10, 40]]
q = 0

[defaults]
grade = 2
wall = { type = "generic", ei = 4e5, toe = 8 }

[[section]]  # by the gate
name = "north"
stretch = ["C-D", "D-A"]
borehole = "ZK2"

[[section]]
name = "south"
stretch = "A-B"
borehole = ["ZK2", "ZK1"]

[[section]]
name = "east"
stretch = "B-C"
file = "east.toml"
"""


def written(folder):
    """Gives the project's file."""
    for name, text in {"strata.csv": FIRM, "east.toml": EAST, "pit.toml": PROJECT}.items():
        (folder / name).write_bytes(text.encode())
    return folder / "pit.toml"
