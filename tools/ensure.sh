#!/bin/sh
# ensure.sh pango|chromium|ghostscript|npm: installs it if it is missing and we may, else prints the command.
# Never fails: HTML and CSV books need neither.
what=$1
case $what in
pango)
    # Debian packs HarfBuzz's subsetter apart, and WeasyPrint warns without it.
    probe='from weasyprint.text.ffi import harfbuzz_subset; assert harfbuzz_subset'
    .venv/bin/python -c "$probe" >/dev/null 2>&1 && exit 0
    debian='libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0'
    ;;
chromium)
    command -v chromium >/dev/null && exit 0
    debian=chromium
    ;;
npm)
    command -v npm >/dev/null && exit 0
    debian=npm
    ;;
ghostscript)
    command -v gs >/dev/null && exit 0
    debian=ghostscript
    ;;
esac

has() { command -v "$1" >/dev/null; }
if has apt-get; then
    install="apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $debian"
elif has dnf; then
    install="dnf install -y $what"
elif has zypper; then
    install="zypper install -y $what"
elif has pacman; then
    install="pacman -S --needed --noconfirm $what"
elif has apk; then
    install="apk add $what"
elif has brew; then
    brew install "$what" || echo "$what is missing. Run: brew install $what" >&2
    exit 0
else
    echo "$what is missing. Install your system's package of that name." >&2
    exit 0
fi

if [ "$(id -u)" = 0 ]; then
    sh -c "$install" && exit 0
elif has sudo && sudo -n true 2>/dev/null; then
    sudo sh -c "$install" && exit 0
fi
echo "$what is missing. Run: sudo sh -c '$install'" >&2
