@echo off
rem Runs Cutpoint from the unpacked archive. Needs Java 17 or later; JAVA_OPTS adds JVM flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %JAVA_OPTS% -cp "%~dp0..\lib\*;%CUTPOINT_CLASSPATH%" io.cutpoint.internal.cli.Main %*
exit /b %ERRORLEVEL%
