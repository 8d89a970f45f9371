; What the installer and the portable copy's helper share. packaging/windows/build defines VERSION, ICON and OUTPUT.

Unicode true
; Wine without its 32-bit half cannot run the usual 32-bit kind, and the program is 64-bit anyway.
Target amd64-unicode
SetCompressor /SOLID lzma
ManifestDPIAware true
RequestExecutionLevel user

!include LogicLib.nsh

Name "Nestwright"
OutFile "${OUTPUT}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Nestwright"
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The Nestwright authors. MIT licence."

!define PROGRAM "$INSTDIR\nestwright.exe"
!define OPEN_COMMAND '"${PROGRAM}" "%1"'
!define EXTENSION_KEY "Software\Classes\.nest"
!define NEST_TYPE "Nestwright.Nest"
!define TYPE_KEY "Software\Classes\${NEST_TYPE}"

!macro TellExplorerOfFileTypes
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

!macro TakeNestFiles
    WriteRegStr HKCU "${EXTENSION_KEY}" "" "${NEST_TYPE}"
    WriteRegStr HKCU "${TYPE_KEY}" "" "Nestwright job"
    WriteRegStr HKCU "${TYPE_KEY}\DefaultIcon" "" "${PROGRAM},0"
    WriteRegStr HKCU "${TYPE_KEY}\shell\open\command" "" '${OPEN_COMMAND}'
    !insertmacro TellExplorerOfFileTypes
!macroend

; Another program, or another copy of this one, may have taken them over since.
!macro ReleaseNestFiles
    ReadRegStr $0 HKCU "${TYPE_KEY}\shell\open\command" ""
    ${If} $0 == '${OPEN_COMMAND}'
        DeleteRegKey HKCU "${TYPE_KEY}"
        ReadRegStr $0 HKCU "${EXTENSION_KEY}" ""
        ${If} $0 == "${NEST_TYPE}"
            DeleteRegValue HKCU "${EXTENSION_KEY}" ""
            DeleteRegKey /ifempty HKCU "${EXTENSION_KEY}"
        ${EndIf}
        !insertmacro TellExplorerOfFileTypes
    ${EndIf}
!macroend
