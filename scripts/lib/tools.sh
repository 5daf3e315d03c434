# shellcheck shell=bash
# Sourced by the scripts: each `need_…` function installs one tool if it is missing, and says so.
# Tools that we build go into a per-user cache, so that a new clone does not pay for them again.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

cache=${TAKTLINE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/taktline}
target=${CARGO_TARGET_DIR:-$PWD/target}
trunk_version=0.21.14
export PATH="$cache/tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf '\033[1m%s\033[0m\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
fail() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

# install_packages WHAT "DEBIAN PACKAGES" "HOMEBREW ARGUMENTS" ADVICE
install_packages() {
    local what=$1 advice=$4 debian homebrew root=(env)
    read -ra debian <<<"$2"
    read -ra homebrew <<<"$3"
    if has apt-get; then
        say "Installing $what: apt-get install $2"
        [ "$(id -u)" = 0 ] || root=(sudo)
        "${root[@]}" apt-get update -qq &&
            "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y "${debian[@]}" && return
    elif has brew && [ -n "$3" ]; then
        say "Installing $what: brew install $3"
        brew install "${homebrew[@]}" && return
    fi
    fail "$what is missing. $advice, then run this again."
}

need_rust() {
    has cargo || fail "Rust is missing. Install it from https://rustup.rs, then run this again."
    has cc || install_packages "a C linker" build-essential "" \
        "Install a C compiler (macOS: xcode-select --install; Fedora: dnf install gcc)"
}

need_rust_linters() {
    cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
    cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
}

has_wasm_library() { [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown)" ]; }

# Sets `wasm_env`, the variables under which cargo builds for the browser, and `wasm_clippy`.
need_wasm_target() {
    wasm_env=("CARGO_TARGET_DIR=$target/web" "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=-C target-feature=+simd128")
    wasm_clippy=cargo-clippy
    has_wasm_library && return
    if [ ! -e "$cache/debian-rust" ] && has rustup; then
        say "Installing Rust's WebAssembly target: rustup target add wasm32-unknown-unknown"
        rustup target add wasm32-unknown-unknown && return
        say "rustup could not fetch it, so Debian's compiler will build it from source."
    fi
    local packages="rustc-web cargo-web rust-web-src rust-web-clippy lld-22"
    # shellcheck disable=SC2086 # one word for each package
    dpkg -s $packages >/dev/null 2>&1 || install_packages "Rust's WebAssembly target" "$packages" "" \
        "Install rustup from https://rustup.rs and run: rustup target add wasm32-unknown-unknown"
    mkdir -p "$cache" && touch "$cache/debian-rust"
    wasm_env+=("PATH=$cache/tools/bin:/usr/bin:/bin" RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22)
    wasm_clippy=/usr/bin/cargo-clippy
}

for_wasm() { env "${wasm_env[@]}" "$@"; }

lint_wasm() {
    for_wasm "$wasm_clippy" clippy --locked --target wasm32-unknown-unknown --profile web-dev --features web \
        --lib --bin app --bin worker --bin auxiliary -- -D warnings
}

has_tool() { [ "$("$cache/tools/bin/$1" --version 2>/dev/null)" = "$1 $2" ]; }

need_bundler() {
    local bindgen_version
    bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    if ! has_tool trunk "$trunk_version"; then
        say "Installing trunk $trunk_version into $cache/tools (once; a few minutes)"
        # It only starts other programs, so optimising it would double the wait for nothing.
        CARGO_PROFILE_DEV_DEBUG=0 cargo install trunk --version "$trunk_version" --locked --no-default-features \
            --debug --force --root "$cache/tools"
    fi
    if ! has_tool wasm-bindgen "$bindgen_version"; then
        say "Installing wasm-bindgen $bindgen_version into $cache/tools (once; a few minutes)"
        CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo install wasm-bindgen-cli --version "$bindgen_version" \
            --bin wasm-bindgen --force --root "$cache/tools"
    fi
}

need_fuzzer() {
    has c++ || install_packages "a C++ compiler" build-essential "" "Install a C++ compiler"
    if ! has cargo-fuzz; then
        say "Installing cargo-fuzz into $cache/tools"
        CARGO_PROFILE_DEV_DEBUG=0 cargo install cargo-fuzz --locked --debug --root "$cache/tools"
    fi
}

need_node() {
    local advice="Install Node.js 18 or newer from https://nodejs.org"
    { has node && has npm; } || install_packages Node.js "nodejs npm" node "$advice"
    [ "$(node -p 'parseInt(process.versions.node)')" -ge 18 ] || fail "Node.js is too old. $advice."
    if ! cmp -s package-lock.json node_modules/.installed; then
        say "Installing the packages of package.json: npm ci"
        npm ci --no-audit --no-fund --prefer-offline
        cp package-lock.json node_modules/.installed
    fi
}

is_debian() { grep -qx ID=debian /etc/os-release 2>/dev/null; }

need_chromium() {
    node scripts/lib/chromium.js && return
    say "Installing Chromium for the browser tests"
    # Ubuntu's package is only a stub for a snap, so Playwright's own build goes first there.
    if is_debian || ! npx playwright install --with-deps chromium; then
        install_packages Chromium chromium "--cask chromium" "Install Chromium or Chrome, or name it in CHROMIUM"
    fi
}

need_firefox() {
    local package=firefox
    ! is_debian || package=firefox-esr
    node scripts/lib/firefox.js || install_packages Firefox "$package" "--cask firefox" "Install Firefox, or name it in FIREFOX"
}

need_shellcheck() {
    has shellcheck || install_packages ShellCheck shellcheck shellcheck "Install it from https://www.shellcheck.net"
}

# Puts the tools of scripts/requirements.txt on the PATH.
need_python() {
    if ! cmp -s scripts/requirements.txt "$cache/venv/installed"; then
        python3 -c 'import ensurepip' 2>/dev/null ||
            install_packages Python "python3 python3-venv" python "Install Python 3.11 or newer"
        say "Installing the packages of scripts/requirements.txt into $cache/venv"
        python3 -m venv "$cache/venv"
        "$cache/venv/bin/pip" install --quiet -r scripts/requirements.txt
        cp scripts/requirements.txt "$cache/venv/installed"
    fi
    export PATH="$cache/venv/bin:$PATH"
}

# Exports TAKTLINE_BENCHMARKS as an absolute path, if there is a mirror of the public benchmark files.
find_mirror() {
    local folder
    if [ -n "${TAKTLINE_BENCHMARKS:-}" ] && [ ! -d "$TAKTLINE_BENCHMARKS" ]; then
        fail "TAKTLINE_BENCHMARKS names $TAKTLINE_BENCHMARKS, which is no folder. Fill it with scripts/fetch-benchmarks."
    fi
    for folder in "${TAKTLINE_BENCHMARKS:-}" ../shared/benchmarks; do
        if [ -d "$folder" ]; then
            TAKTLINE_BENCHMARKS=$(cd "$folder" && pwd)
            export TAKTLINE_BENCHMARKS
            return
        fi
    done
}
