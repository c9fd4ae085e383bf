#!/bin/sh
# Installs the programs that the tests drive, where they are missing.
set -eu

found() {
  for name in "$@"; do command -v "$name" >/dev/null 2>&1 && return 0; done
  return 1
}

from_debian() {
  found apt-get || return 1
  as_root=""
  [ "$(id -u)" = 0 ] || as_root="sudo -n"
  $as_root apt-get update -qq &&
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

[ -n "${CHROMIUM:-}" ] || found chromium-headless-shell || from_debian chromium-headless-shell ||
  found chromium chromium-browser google-chrome || from_debian chromium || .venv/bin/playwright install chromium
found soffice || from_debian libreoffice-calc || echo "Without LibreOffice, the workbook's test is skipped."
