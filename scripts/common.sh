# shellcheck shell=bash
# Shared by the scripts in this folder. Tools that set-up installs live in a cache outside the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

cache=${XDG_CACHE_HOME:-$HOME/.cache}/bitproof

have() { command -v "$1" >/dev/null; }
runs() { "$@" >/dev/null 2>&1; }
say() { echo "set-up: $*" >&2; }

fail() {
  say "$@"
  exit 1
}
