#!/usr/bin/env bash
# Do the main job, and touch every part that a build could leave out, with no Python and no settings in reach.
# tools/try_installed.sh FOLDER     the folder that holds the programs remlife and remlife-desktop
set -euo pipefail
programs=$(cd "$1" && pwd)
example=$(cd "$(dirname "$0")/.." && pwd)/examples/brake_plugin/brake_lining.py
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
remlife() { env -i HOME="$work" LANG=C.UTF-8 PATH=/nowhere REMLIFE_KEY_PASSWORD=only-a-trial "$programs/remlife" "$@"; }
stored() { remlife run "$@" --json | sed -n 's/^  "run": "\(.*\)",/\1/p'; }

remlife demo
remlife new-key key.p12 --holder "Inspector A"
remlife certify "$(stored weibull-life --asset K-09)" --signer "Inspector A" --out life.pdf --lang uk --key key.p12
remlife verify life.pdf --trust key.crt
remlife certify "$(stored site-placement --group "Open wagons")" --signer "Inspector A" --out map.pdf
remlife copy "$(remlife certificates --json | sed -n 's/.*"number": "\(.*\)",/\1/p' | head -1)" --out copy.docx
remlife export events events.xlsx
remlife import events events.xlsx
remlife plugins --enable "$example" --check
remlife exchange export stick
remlife backup backup.remlife
remlife check
# The window stays open until it is stopped, and logs anything that goes wrong.
status=0
screen=(QT_QPA_PLATFORM=offscreen)
[ -z "${DISPLAY:-}" ] || screen=(DISPLAY="$DISPLAY" XAUTHORITY="${XAUTHORITY:-}")
timeout 15 env -i HOME="$work" PATH=/nowhere "${screen[@]}" "$programs/remlife-desktop" --demo || status=$?
[ "$status" = 124 ]
if [ -s .local/share/Remlife/remlife.log ]; then cat .local/share/Remlife/remlife.log && exit 1; fi
echo "All worked."
