@echo off
rem Stands in for CSDP's theta.
call "%~dp0thincone.cmd" csdp-theta %*
exit /b %ERRORLEVEL%
