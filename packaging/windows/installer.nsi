; Installs for one user, so that it needs no administrator. packaging/windows/build gives it
; VERSION, CONTENTS (the folder to install), REMOVALS (the lines that remove it), ICON and OUTPUT.

Unicode true
; Wine without its 32-bit half cannot run the usual 32-bit installer, and the program is 64-bit anyway.
Target amd64-unicode
SetCompressor /SOLID lzma
ManifestDPIAware true
RequestExecutionLevel user

!include LogicLib.nsh
!include MUI2.nsh

!define CLASSES "Software\Classes"
!define NEST_TYPE "Nestwright.Nest"
!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\nestwright.exe"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\Nestwright"
!define PROGRAM "$INSTDIR\nestwright.exe"

Name "Nestwright"
BrandingText "Nestwright ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Nestwright"
InstallDirRegKey HKCU "${UNINSTALL}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Nestwright"
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileDescription "Nestwright's installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The Nestwright authors. MIT licence."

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

!macro TellExplorerOfFileTypes
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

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

    WriteRegStr HKCU "${CLASSES}\.nest" "" "${NEST_TYPE}"
    WriteRegStr HKCU "${CLASSES}\${NEST_TYPE}" "" "Nestwright job"
    WriteRegStr HKCU "${CLASSES}\${NEST_TYPE}\DefaultIcon" "" '"${PROGRAM}",0'
    WriteRegStr HKCU "${CLASSES}\${NEST_TYPE}\shell\open\command" "" '"${PROGRAM}" "%1"'
    WriteRegStr HKCU "${APP_PATH}" "" "${PROGRAM}"
    !insertmacro TellExplorerOfFileTypes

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

    ; Another program, or another copy of this one, may have taken the files over since.
    ReadRegStr $0 HKCU "${CLASSES}\${NEST_TYPE}\shell\open\command" ""
    ${If} $0 == '"${PROGRAM}" "%1"'
        DeleteRegKey HKCU "${CLASSES}\${NEST_TYPE}"
        ReadRegStr $0 HKCU "${CLASSES}\.nest" ""
        ${If} $0 == "${NEST_TYPE}"
            DeleteRegValue HKCU "${CLASSES}\.nest" ""
            DeleteRegKey /ifempty HKCU "${CLASSES}\.nest"
        ${EndIf}
    ${EndIf}
    DeleteRegKey HKCU "${APP_PATH}"
    DeleteRegKey HKCU "${UNINSTALL}"
    !insertmacro TellExplorerOfFileTypes
SectionEnd
