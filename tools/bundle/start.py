"""Both of the bundle's programs start here, and tell by their own names which they are."""

import sys
from pathlib import Path

if Path(sys.executable).stem.endswith("desktop"):
    from remlife_desktop import launch

    sys.exit(launch.main())

from remlife import cli

sys.exit(cli.main())
