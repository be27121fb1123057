@echo off
rem Runs Spanlight from the jars in ..\lib, with the Java of JAVA_HOME or else of the PATH: 25 or later.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED ^
    --sun-misc-unsafe-memory-access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" io.spanlight.launch.Boot %*
exit /b %ERRORLEVEL%
