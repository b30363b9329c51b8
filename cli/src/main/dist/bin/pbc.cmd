@echo off
rem Runs pbc. Honours JAVA_HOME and PBC_JAVA_OPTS.
setlocal
set "PBC_JAVA=java"
if defined JAVA_HOME set "PBC_JAVA=%JAVA_HOME%\bin\java.exe"

rem Two collectors are an error, so a user's choice has to cancel ours.
set "PBC_COLLECTOR="
if not defined PBC_JAVA_OPTS goto run
set PBC_JAVA_OPTS | findstr "+UseG1GC +UseParallelGC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul && set "PBC_COLLECTOR=-XX:-UseSerialGC"

:run
"%PBC_JAVA%" "@%~dp0..\lib\jvm.options" %PBC_COLLECTOR% %PBC_JAVA_OPTS% -jar "%~dp0..\lib\pbc.jar" %*
exit /b %ERRORLEVEL%
