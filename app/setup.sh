# Shell functions shared by the run scripts. They report on standard error, so a script's own output stays clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Installs what is missing of the packages that app/packages.txt lists for the given purposes.
install_packages() {
    local purpose packages package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian: install the equivalents of app/packages.txt yourself." >&2
        return
    fi
    while read -r purpose packages; do
        [[ " $* " == *" $purpose "* ]] || continue
        for package in $packages; do
            dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
        done
    done <"$root/app/packages.txt"
    ((${#missing[@]})) || return 0

    echo "Installing the missing packages: ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update </dev/null >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}" </dev/null >&2
}

# Builds the given target in build/. FROBSCOPE_WERROR=ON turns warnings into errors.
build() {
    if [[ ! -f $root/build/build.ninja && ! -f $root/build/Makefile ]]; then
        cmake -S "$root" -B "$root/build" -G Ninja </dev/null >&2
    fi
    if [[ -n ${FROBSCOPE_WERROR:-} ]]; then
        cmake -B "$root/build" -S "$root" -DFROBSCOPE_WERROR="$FROBSCOPE_WERROR" </dev/null >&2
    fi
    cmake --build "$root/build" --parallel "$(nproc)" --target "$1" </dev/null >&2
}
