"""How long a calculation keeps its user waiting, beside what Python takes to start."""

from bench.processes import PYTHON, SHAFTBOOK, median_seconds

RUNS = 11
RING = (
    "calc ring rfn8006-70x79 --torque-nm 2000 --rings 1 --side hub --bolt M10 --grade 10.9 "
    "--hub-yield-mpa 220 --shaft-yield-mpa 350"
)
COMMANDS = {
    "shaftbook calc ring": (*SHAFTBOOK, *RING.split()),
    'python -c "pass"': (*PYTHON, "-c", "pass"),
    'python -c "import pandas"': (*PYTHON, "-c", "import pandas"),
}


def run() -> None:
    print(f"Wall time, median of {RUNS} runs")
    for name, command in COMMANDS.items():
        print(f"{name:28}{1000 * median_seconds(command, RUNS):7.0f} ms")
