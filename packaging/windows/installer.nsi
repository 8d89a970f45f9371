; Installs for one user, so that it needs no administrator. packaging/windows/build defines CONTENTS, the folder to
; install, and REMOVALS, a file of the lines that remove it.

!include common.nsh
!include MUI2.nsh

!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\nestwright.exe"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\Nestwright"

VIAddVersionKey FileDescription "Nestwright's installer"
BrandingText "Nestwright ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Nestwright"
InstallDirRegKey HKCU "${UNINSTALL}" InstallLocation

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!define MUI_FINISHPAGE_RUN_TEXT "Start Nestwright"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes Nestwright. Your nests, settings, parameter sets and stock library stay."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows cannot replace or remove a running program, and its window may hold unsaved work.
!macro WaitUntilClosed
    ${DoWhile} ${FileExists} "${PROGRAM}"
        Delete "${PROGRAM}"
        ${If} ${FileExists} "${PROGRAM}"
        ${AndIf} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Nestwright is running. Close it, and try again." /SD IDCANCEL IDCANCEL`
            Abort
        ${EndIf}
    ${Loop}
!macroend

Section
    !insertmacro WaitUntilClosed
    SetOutPath "$INSTDIR"
    File /r "${CONTENTS}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    ; The shortcut starts in the folder that is set last.
    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\Nestwright.lnk" "${PROGRAM}"

    !insertmacro TakeNestFiles
    WriteRegStr HKCU "${APP_PATH}" "" "${PROGRAM}"

    WriteRegStr HKCU "${UNINSTALL}" DisplayName "Nestwright"
    WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "${PROGRAM}"
    WriteRegStr HKCU "${UNINSTALL}" Publisher "The Nestwright authors"
    WriteRegStr HKCU "${UNINSTALL}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${UNINSTALL}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL}" NoRepair 1
SectionEnd

Section Uninstall
    !insertmacro WaitUntilClosed
    ; File by file, as the user may have saved work among them.
    !include "${REMOVALS}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Nestwright.lnk"

    !insertmacro ReleaseNestFiles
    DeleteRegKey HKCU "${APP_PATH}"
    DeleteRegKey HKCU "${UNINSTALL}"
SectionEnd
