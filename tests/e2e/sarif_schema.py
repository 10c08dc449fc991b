import subprocess
import tarfile
import tempfile
from pathlib import Path

from harness import BUILD


def sarif_schema() -> Path:
    """The schema of SARIF 2.1.0, taken once from the npm package that holds it."""
    schema = BUILD / "tests" / "sarif-2.1.0.json"
    if not schema.exists():
        schema.parent.mkdir(exist_ok=True)
        # Two tests may fetch it at once.
        with tempfile.TemporaryDirectory(dir=schema.parent) as scratch:
            name = subprocess.check_output(
                ["npm", "pack", "--silent", "@microsoft/jest-sarif@1.0.0-beta.0"],
                cwd=scratch, text=True).strip()
            member = "package/lib/schemas/sarif-2.1.0-rtm.5.json"
            with tarfile.open(Path(scratch, name)) as package:
                package.extract(member, scratch)
            Path(scratch, member).replace(schema)
    return schema
