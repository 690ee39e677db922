@echo off
rem Runs Tardy on Windows. TARDY_JAVA_OPTS adds options for the JVM.
rem A path may hold ampersands, brackets, percent signs and exclamation marks. So each stands in
rem quotes, and none in a block or after "call", where cmd would read it a second time.
setlocal EnableExtensions DisableDelayedExpansion
set "ERRORLEVEL="
set "tardy_lib=%~dp0..\lib"
if not exist "%tardy_lib%\tardy.jar" goto incomplete

rem The Java of JAVA_HOME, or else the one on the path. A dry run fails on one that is too old.
if not defined JAVA_HOME goto path
set "tardy_java=%JAVA_HOME:"=%"
set "tardy_java=%tardy_java%\bin\java.exe"
"%tardy_java%" --dry-run -cp "%tardy_lib%\tardy.jar" dev.tardy.cli.Main <nul >nul 2>&1
if "%ERRORLEVEL%"=="0" goto run
:path
set "tardy_java=java.exe"
"%tardy_java%" --dry-run -cp "%tardy_lib%\tardy.jar" dev.tardy.cli.Main <nul >nul 2>&1
if not "%ERRORLEVEL%"=="0" goto nojava

:run
rem Tardy reads its arguments from here, where they stay Unicode.
set TARDY_ARGUMENTS=%*

rem Tardy prints UTF-8. To return to an East Asian code page would clear the window.
set "tardy_page="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul 2^>nul') do set /a "tardy_page=%%p" >nul
for %%p in (932 936 949 950) do if "%tardy_page%"=="%%p" set "tardy_page="
chcp 65001 <nul >nul 2>&1

"%tardy_java%" -Xlog:disable %TARDY_JAVA_OPTS% -cp "%tardy_lib%\tardy.jar;%tardy_lib%\jars\*" dev.tardy.cli.Main
set "tardy_status=%ERRORLEVEL%"
if defined tardy_page chcp %tardy_page% <nul >nul 2>&1
exit /b %tardy_status%

:incomplete
>&2 echo error: lib\tardy.jar is missing. Unpack the whole archive, and leave tardy.cmd in its folder.
exit /b 1

:nojava
>&2 echo error: Tardy needs Java 17 or later, and found none in JAVA_HOME or on the path that can run it.
>&2 echo Install one, such as Temurin from https://adoptium.net, and open a new window.
exit /b 1
