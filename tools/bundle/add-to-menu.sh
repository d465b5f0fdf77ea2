#!/bin/sh
# Put Remlife, as it stands in this folder, into this user's menu of programs.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
menu="${XDG_DATA_HOME:-$HOME/.local/share}/applications"
mkdir -p "$menu"
cat >"$menu/remlife.desktop" <<END
[Desktop Entry]
Type=Application
Name=Remlife
Comment=Asset history, residual life and certificates
Exec="${REMLIFE_PROGRAM:-$here/remlife-desktop}" %f
Icon=${REMLIFE_ICON:-$here/remlife.png}
Categories=Science;Engineering;
END
echo "Remlife is in your menu of programs."
