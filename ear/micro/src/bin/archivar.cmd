@echo off
rem Runs Archivar. It needs Java 17 or later, from JAVA_HOME or the PATH.
setlocal
set "ARCHIVAR_JAVA=java"
if defined JAVA_HOME set "ARCHIVAR_JAVA=%JAVA_HOME%\bin\java"
if defined JAVA_HOME (dir "%ARCHIVAR_JAVA%.exe" >nul 2>&1) else (where /q java)
if errorlevel 1 (
  echo archivar: Java was not found; install Java 17 or later, or set JAVA_HOME 1>&2
  exit /b 1
)
"%ARCHIVAR_JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 "-Darchivar.home=%~dp0.." -cp "%~dp0..\lib\*" org.archivar.launcher.Archivar %*
exit /b %ERRORLEVEL%
