@echo off
rem Starts Biplane from an unpacked archive on Windows. It honours JAVA_HOME and JAVA_OPTS.
setlocal DisableDelayedExpansion
for %%F in ("%~dp0..") do set "BIPLANE_HOME=%%~fF"

set "BIPLANE_JAVA="
if defined JAVA_HOME set "BIPLANE_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%F in (java.exe) do set "BIPLANE_JAVA=%%~$PATH:F"
if not exist "%BIPLANE_JAVA%" goto noJava

rem The JVM refuses two garbage collectors, so one that the user names replaces ours.
set "BIPLANE_COLLECTOR=-XX:+UseParallelGC"
set BIPLANE_OPTIONS=none %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%
set "BIPLANE_OPTIONS=%BIPLANE_OPTIONS:"=%"
for %%G in (Serial Parallel G1 Z Shenandoah Epsilon) do call :yieldTo %%G

rem Windows looks on the PATH for the libraries that OR-Tools' own library needs.
set "PATH=%BIPLANE_HOME%\lib\native\ortools-win32-x86-64;%PATH%"

"%BIPLANE_JAVA%" "@%BIPLANE_HOME%\bin\jvm.options" %BIPLANE_COLLECTOR% %JAVA_OPTS% -cp "%BIPLANE_HOME%\lib\*" biplane.console.Main %*
exit /b %ERRORLEVEL%

:yieldTo
setlocal EnableDelayedExpansion
if "!BIPLANE_OPTIONS:+Use%1GC=!"=="!BIPLANE_OPTIONS!" exit /b 0
endlocal
set "BIPLANE_COLLECTOR="
exit /b 0

:noJava
echo error: java.exe was not found; install a JDK, version 17 or later, or correct JAVA_HOME 1>&2
exit /b 3
