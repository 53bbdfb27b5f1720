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

# use_python NAME REQUIREMENTS
use_python() {
  local venv=$cache/$1
  if [ "$(cat "$venv/installed" 2>/dev/null)" != "$2" ]; then
    say "installing $(xargs <<<"$2") in $venv"
    python3 -m venv --clear "$venv" || fail "this needs Python 3 with its venv module"
    xargs "$venv/bin/pip" install --quiet <<<"$2" >&2
    echo "$2" >"$venv/installed"
  fi
  export PATH=$venv/bin:$PATH
}
