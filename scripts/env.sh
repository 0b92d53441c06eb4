# shellcheck shell=bash
# Sourced by every script: moves to the project root and puts our tools on PATH.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Tools live outside the checkout, so that a second clone reuses them.
TOOLS="${WALSHLAB_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/walshlab}"
export PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
