@echo off
rem Runs Archivar. It needs Java 17 or later, from JAVA_HOME or the PATH.
setlocal
set "ARCHIVAR_JAVA=java"
if defined JAVA_HOME set "ARCHIVAR_JAVA=%JAVA_HOME%\bin\java"
"%ARCHIVAR_JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 "-Darchivar.home=%~dp0.." -cp "%~dp0..\lib\*" org.archivar.launcher.Archivar %*
exit /b %ERRORLEVEL%
