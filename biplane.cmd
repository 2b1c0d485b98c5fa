@echo off
rem Runs Biplane from this checkout on Windows, and builds it first if the build is missing or stale.
setlocal DisableDelayedExpansion
set "BIPLANE_ROOT=%~dp0"
set "BIPLANE_TARGET=%~dp0console\target"
set "BIPLANE_STAMP=%BIPLANE_TARGET%\biplane.built"

if not exist "%BIPLANE_TARGET%\dist\dist\bin\biplane.cmd" goto build
if not exist "%BIPLANE_STAMP%" goto build
rem cmd.exe cannot compare the times of files, so PowerShell looks for a source that is newer than the build.
powershell -NoProfile -NonInteractive -Command "$ErrorActionPreference = 'Stop'; Set-Location -LiteralPath $env:BIPLANE_ROOT; $built = (Get-Item -LiteralPath $env:BIPLANE_STAMP).LastWriteTimeUtc; $folders = @(Get-ChildItem -Directory | ForEach-Object { Join-Path $_.Name src\main }) + 'console\src\dist' | Where-Object { Test-Path $_ }; $sources = @(Get-Item pom.xml, *\pom.xml, examples\demo.yaml) + @(Get-Item $folders) + @(Get-ChildItem -Recurse -LiteralPath $folders); if ($sources | Where-Object { $_.LastWriteTimeUtc -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
set "BIPLANE_MAVEN="
for %%F in (mvn.exe mvn.cmd) do if not "%%~$PATH:F"=="" set "BIPLANE_MAVEN=%%~$PATH:F"
if not defined BIPLANE_MAVEN goto noMaven
echo Building Biplane. The first time, this downloads its libraries. 1>&2
if not exist "%BIPLANE_TARGET%" mkdir "%BIPLANE_TARGET%" 2>nul
copy /y nul "%BIPLANE_STAMP%.new" >nul 2>nul
if not exist "%BIPLANE_STAMP%.new" goto readOnly
if exist "%BIPLANE_TARGET%\dist" rmdir /s /q "%BIPLANE_TARGET%\dist"
rem The generator leaves behind the classes of messages that are gone.
if exist "%BIPLANE_ROOT%proto\target" rmdir /s /q "%BIPLANE_ROOT%proto\target"
pushd "%BIPLANE_ROOT%"
call "%BIPLANE_MAVEN%" -B -q -Dquick -Dmaven.test.skip -pl console -am package >"%BIPLANE_TARGET%\build.log" 2>&1 <nul
set "BIPLANE_STATUS=%ERRORLEVEL%"
popd
if not "%BIPLANE_STATUS%"=="0" goto failed
move /y "%BIPLANE_STAMP%.new" "%BIPLANE_STAMP%" >nul

:run
rem Without CALL, which would expand the arguments a second time, the other launcher takes this one's place.
endlocal & "%~dp0console\target\dist\dist\bin\biplane.cmd" %*

:noMaven
echo error: Biplane must be built first, and there is no mvn; install Maven 3.8 or later 1>&2
exit /b 3

:readOnly
echo error: Biplane must be built first, and this checkout is read-only; copy it to a folder that you can write 1>&2
exit /b 3

:failed
type "%BIPLANE_TARGET%\build.log" 1>&2
echo error: the build failed; its output is above 1>&2
exit /b 3
