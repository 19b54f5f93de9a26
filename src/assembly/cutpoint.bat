@echo off
rem Runs Cutpoint from the unpacked archive. Needs Java 17 or later; JAVA_OPTS adds JVM flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%~dp0..\lib\*"
if not exist "%~dp0..\lib\libduckdb_java.so_windows_amd64" set "JARS=%JARS%;%~dp0..\lib\duckdb\*"
"%JAVA%" %JAVA_OPTS% -cp "%JARS%;%CUTPOINT_CLASSPATH%" io.cutpoint.internal.cli.Main %*
exit /b %ERRORLEVEL%
