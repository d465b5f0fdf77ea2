#!/bin/sh
python=$(command -v python@PYTHON@ || echo python3)
exec "$python" "$(dirname "$0")/install.py" "$@"
