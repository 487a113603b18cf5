@echo off
rem Starts Recourse. It honours JAVA_HOME and JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "LIB=%~dp0..\lib"
set "JARS=%LIB%\recourse.jar;%LIB%\picocli.jar;%LIB%\dependencies\*"
if defined SPARK_HOME set "JARS=%JARS%;%SPARK_HOME%\jars\*"
"%JAVA%" -XX:MaxRAMPercentage=50 %JAVA_OPTS% -cp "%JARS%" org.recourse.cli.Main %*
exit /b %ERRORLEVEL%
