@echo off
rem Runs Thincone. THINCONE_OPTS adds JVM options, such as -Xmx8g; JAVA_HOME chooses the JDK.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
rem The JVM warns of the Vector API on standard error, which CSDP's callers need empty.
set "vector=--add-modules=jdk.incubator.vector"
if "%~1"=="csdp" set "vector="
if "%~1"=="csdp-theta" set "vector="
"%java%" -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -XX:+UseSerialGC -XX:MaxRAMPercentage=80 ^
  -XX:ObjectAlignmentInBytes=64 --enable-native-access=ALL-UNNAMED -Djava.awt.headless=true ^
  %vector% %THINCONE_OPTS% -cp "%~dp0..\lib\thincone-cli.jar;%~dp0..\lib\dependencies\*" ^
  dev.thincone.cli.Main %*
exit /b %ERRORLEVEL%
