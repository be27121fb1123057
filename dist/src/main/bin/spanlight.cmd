@echo off
rem Runs Spanlight from the jars in ..\lib, with the Java of JAVA_HOME or else of the PATH: 25 or later.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem Small machines default to the serial collector, under which a damaged JPEG can hang the JDK's decoder.
rem The JVM refuses two collectors, so G1 is left out when the user may have named one.
set "COLLECTOR=-XX:+UseG1GC"
set GIVEN=[ %JAVA_OPTS% %JDK_JAVA_OPTIONS% %JAVA_TOOL_OPTIONS% %_JAVA_OPTIONS%]
set GIVEN=%GIVEN:"=%
if not "%GIVEN:+UseSerialGC=%"=="%GIVEN%" set "COLLECTOR="
if not "%GIVEN:+UseParallelGC=%"=="%GIVEN%" set "COLLECTOR="
if not "%GIVEN:+UseG1GC=%"=="%GIVEN%" set "COLLECTOR="
if not "%GIVEN:+UseZGC=%"=="%GIVEN%" set "COLLECTOR="
if not "%GIVEN:+UseShenandoahGC=%"=="%GIVEN%" set "COLLECTOR="
if not "%GIVEN:+UseEpsilonGC=%"=="%GIVEN%" set "COLLECTOR="
if not "%GIVEN:+AggressiveHeap=%"=="%GIVEN%" set "COLLECTOR="
if not "%GIVEN:-XX:VMOptionsFile=%"=="%GIVEN%" set "COLLECTOR="
if not "%GIVEN:-XX:Flags=%"=="%GIVEN%" set "COLLECTOR="
if not "%GIVEN: @=%"=="%GIVEN%" set "COLLECTOR="

"%JAVA%" "@%~dp0jvm.options" %COLLECTOR% %JAVA_OPTS% -cp "%~dp0..\lib\*" io.spanlight.launch.Boot %*
exit /b %ERRORLEVEL%
