@echo off
py -@PYTHON@ "%~dp0install.py" %*
pause
