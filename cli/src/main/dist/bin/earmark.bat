@echo off
rem Runs Earmark. JAVA_OPTS goes to the JVM.
setlocal
set "EARMARK_JAVA=java"
if defined JAVA_HOME set "EARMARK_JAVA=%JAVA_HOME%\bin\java"
"%EARMARK_JAVA%" --add-modules jdk.incubator.vector --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -jar "%~dp0..\earmark.jar" %*
exit /b %ERRORLEVEL%
