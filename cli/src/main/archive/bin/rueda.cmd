@echo off
rem Runs Rueda. JAVA_HOME chooses the Java. RUEDA_OPTS adds JVM options, such as -Xmx2g.
setlocal
set "RUEDA_HOME=%~dp0.."
set "RUEDA_JAVA=java"
if defined JAVA_HOME set "RUEDA_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%RUEDA_JAVA%" goto run
where /q "%RUEDA_JAVA%" 2>nul && goto run
echo rueda: cannot run Java; install Java 17 or later, or point JAVA_HOME at it 1>&2
exit /b 2

:run
"%RUEDA_JAVA%" "@%RUEDA_HOME%\config\jvm.options" -Xlog:disable "-Xlog:all=warning,cds*=off:stderr" ^
    -Dsun.misc.unsafe.memory.access=allow -cp "%RUEDA_HOME%\lib\*" %RUEDA_OPTS% org.rueda.cli.Rueda %*
exit /b %ERRORLEVEL%
