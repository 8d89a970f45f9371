; Lies beside the portable copy, and gives it the double click on .nest files, or takes that back.

!include common.nsh

VIAddVersionKey FileDescription "Makes .nest files open in this copy of Nestwright"
Caption "Nestwright"
Icon "${ICON}"
SilentInstall silent

Section
    StrCpy $INSTDIR $EXEDIR
    ${IfNot} ${FileExists} "${PROGRAM}"
        MessageBox MB_ICONEXCLAMATION "Unpack the whole zip file first, and run this from the unpacked folder."
        Abort
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_YESNO|MB_ICONQUESTION "Should a double click on a .nest file open this copy of Nestwright?$\n$\n$INSTDIR" IDYES`
        !insertmacro TakeNestFiles
    ${Else}
        !insertmacro ReleaseNestFiles
    ${EndIf}
SectionEnd
