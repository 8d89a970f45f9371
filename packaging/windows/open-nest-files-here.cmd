@echo off
rem Makes a double click on a .nest file start this copy of Nestwright, for this user.
rem Run it again after moving the folder. With /undo it takes that back.
setlocal
set "CLASSES=HKCU\Software\Classes"
if /i "%~1"=="/undo" goto undo

set "PROGRAM=%~dp0nestwright.exe"
if not exist "%PROGRAM%" goto packed
reg add "%CLASSES%\Nestwright.Nest" /ve /d "Nestwright job" /f >nul || goto failed
reg add "%CLASSES%\Nestwright.Nest\DefaultIcon" /ve /d "%PROGRAM%,0" /f >nul || goto failed
rem The quotes are arranged so that cmd takes a folder with an ampersand for text.
reg add "%CLASSES%\Nestwright.Nest\shell\open\command" /ve /d ^"\"%PROGRAM%\" \"%%1\"^" /f >nul || goto failed
reg add "%CLASSES%\.nest" /ve /d Nestwright.Nest /f >nul || goto failed
echo A double click on a .nest file now opens it in Nestwright.
goto done

:undo
reg delete "%CLASSES%\Nestwright.Nest" /f >nul
echo A double click on a .nest file no longer starts Nestwright.
goto done

:packed
echo Unpack the whole zip file first, and run this from the unpacked folder.
pause
exit /b 1

:failed
echo Windows did not allow the change.
pause
exit /b 1

:done
pause
