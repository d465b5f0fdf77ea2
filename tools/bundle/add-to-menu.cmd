@echo off
rem Put Remlife, as it stands in this folder, into this user's Start menu.
if not defined REMLIFE_PROGRAM set "REMLIFE_PROGRAM=%~dp0remlife-desktop.exe"
powershell -NoProfile -Command "$link = (New-Object -ComObject WScript.Shell).CreateShortcut([Environment]::GetFolderPath('Programs') + '\Remlife.lnk'); $link.TargetPath = $env:REMLIFE_PROGRAM; $link.Save()"
if errorlevel 1 exit /b 1
echo Remlife is in your Start menu.
