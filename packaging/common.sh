# shellcheck shell=bash
# What the packaging scripts share. They run from the project's root, on Debian or a relative of it.

# Finished packages land here.
# shellcheck disable=SC2034
PACKAGES=$PWD/target/packages

# Installs those of these Debian packages that are missing.
need() {
    local missing=() as_root=() package
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >&2
}

manifest_field() {
    sed -n "s/^$1 = \"\(.*\)\"$/\1/p" Cargo.toml | head -n 1
}

# Copies the manual into a folder, in the shape that its links need.
copy_manual() {
    mkdir -p "$1"
    cp -R --parents README.md CHANGELOG.md LICENSE docs screenshots assets/sample tests/frozen "$1"
}
