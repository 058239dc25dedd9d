#!/bin/sh
# Installs those of the named Debian packages that are missing, or says what to install.
set -eu

if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so see to it yourself that you have the equivalents of: $*" >&2
    exit 0
fi

missing=
for package in "$@"; do
    case $(dpkg-query --show --showformat='${Status}' "$package" 2>/dev/null) in
        *"ok installed"*) ;;
        *) missing="$missing $package" ;;
    esac
done
[ -n "$missing" ] || exit 0

echo "Missing system packages:$missing"
if [ "$(id -u)" = 0 ]; then
    as_root=
elif command -v sudo >/dev/null && { sudo -n true 2>/dev/null || { [ -t 0 ] && sudo -v; }; }; then
    as_root=sudo
else
    echo "Have an administrator run this, then try again:" >&2
    echo "    apt-get update && apt-get install$missing" >&2
    exit 1
fi

# One unreachable source fails the update, though the others may hold all that is needed.
$as_root apt-get update -qq || true
$as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends -o DPkg::Lock::Timeout=300 $missing
