@echo off
rem Runs pbc. Honours JAVA_HOME and PBC_JAVA_OPTS.
setlocal EnableExtensions DisableDelayedExpansion
set "PBC_LIB=%~dp0..\lib"
set "PBC_JAVA=java"
if defined JAVA_HOME set "PBC_JAVA=%JAVA_HOME%\bin\java.exe"

rem Delayed expansion reads the user's flags without acting on the special characters in them.
setlocal EnableDelayedExpansion
set "PBC_USER= !PBC_JAVA_OPTS! !JDK_JAVA_OPTIONS! !JAVA_TOOL_OPTIONS! !_JAVA_OPTIONS!"
set PBC_USER=!PBC_USER:"=!
set "PBC_USER=!PBC_USER:'=!"

rem A file of flags is not read here. It could hold anything, so all of our flags give way to it.
set "PBC_FLAGS= "
for %%W in (" @" "-XX:Flags" "-XX:VMOptionsFile") do if not "!PBC_USER:%%~W=!"=="!PBC_USER!" goto log

rem A flag is left out if the user's flags contain any of the words after its "unless".
for /f "usebackq eol=# tokens=1,3,*" %%A in ("!PBC_LIB!\jvm.options") do (
  set "PBC_FLAG=%%A"
  for %%W in (%%C) do if not "!PBC_USER:%%W=!"=="!PBC_USER!" set "PBC_FLAG="
  set "PBC_FLAGS=!PBC_FLAGS! !PBC_FLAG!"
)

:log
rem The JVM logs its warnings to standard output, which belongs to the script. Turning the log off
rem undoes every -Xlog before it, so it goes at the head of whatever the JVM reads first.
if defined JAVA_TOOL_OPTIONS (
  set "JAVA_TOOL_OPTIONS=-Xlog:disable !JAVA_TOOL_OPTIONS!"
) else if defined JDK_JAVA_OPTIONS (
  set "JDK_JAVA_OPTIONS=-Xlog:disable !JDK_JAVA_OPTIONS!"
) else (
  set "PBC_FLAGS=-Xlog:disable !PBC_FLAGS!"
)

rem Delayed expansion would take the exclamation marks out of the script's arguments.
setlocal DisableDelayedExpansion
"%PBC_JAVA%" %PBC_FLAGS% %PBC_JAVA_OPTS% -jar "%PBC_LIB%\pbc.jar" %*
exit /b %ERRORLEVEL%
