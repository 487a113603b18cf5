@echo off
rem Starts Recourse. It honours JAVA_HOME and JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "LIB=%~dp0..\lib"
"%JAVA%" -XX:MaxRAMPercentage=50 %JAVA_OPTS% -cp "%LIB%\recourse.jar;%LIB%\picocli.jar;%LIB%\dependencies\*" org.recourse.cli.Main %*
exit /b %ERRORLEVEL%
