# shellcheck shell=bash
# A Windows of its own for a script: a fresh Wine prefix on a fresh display. Both go when the script ends.

start_wine() {
    need wine wine64 gcc-mingw-w64-x86-64-win32 xvfb libgl1 libgl1-mesa-dri fonts-liberation
    SCRATCH=$(mktemp -d)
    trap stop_wine EXIT
    # Wine reads file names by the locale. Without .NET and a browser it asks for no download.
    export LC_ALL=C.UTF-8 WINEPREFIX=$SCRATCH/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
    unset NESTWRIGHT_HOME WAYLAND_DISPLAY

    mkfifo "$SCRATCH/display"
    Xvfb -displayfd 3 -screen 0 1440x900x24 -nolisten tcp 3>"$SCRATCH/display" 2>/dev/null &
    XVFB_PROCESS=$!
    DISPLAY=:$(head -n 1 "$SCRATCH/display")
    export DISPLAY

    mkdir "$WINEPREFIX"
    wineserver --persistent
    # Wine's own services would hold on to the pipes of whichever program started them.
    wine wineboot --init &>"$SCRATCH/wineboot.log"
    wine winecfg -v win10 &>>"$SCRATCH/wineboot.log"
    add_random_numbers
}

# Rust gets random numbers from a library that every Windows 10 has, and Wine 8 lacks. This one forwards the call.
add_random_numbers() {
    local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [[ -e $library ]] && return
    printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$SCRATCH/forward.def"
    x86_64-w64-mingw32-gcc -shared "$SCRATCH/forward.def" -o "$library"
}

stop_wine() {
    # This ends the programs of this prefix alone.
    wineserver --kill || true
    wineserver --wait || true
    kill "${XVFB_PROCESS-}" || true
    rm -rf "$SCRATCH"
}
