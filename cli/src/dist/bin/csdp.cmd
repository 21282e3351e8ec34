@echo off
rem Stands in for CSDP's csdp.
call "%~dp0thincone.cmd" csdp %*
exit /b %ERRORLEVEL%
