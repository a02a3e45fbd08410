# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034
#
# Sourced by the other scripts.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
build=$top/build
cache=${XDG_CACHE_HOME:-$HOME/.cache}/drm_msaa
PATH=$PATH:/usr/sbin:/sbin
# The suites build the library eight times, some of them in fresh folders.
export CCACHE_DIR=${CCACHE_DIR:-$cache/ccache} CCACHE_NOHASHDIR=1

die() {
	echo "$(basename "$0"): $*" >&2
	exit 125
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# A name for a kernel as scripts/vm takes it, to go into those of files.
kernel_label() {
	case $1 in
	6.1 | 6.12 | latest | debug) echo "$1" ;;
	*) echo "tree-$(realpath "$1" | cksum | cut -d ' ' -f 1)" ;;
	esac
}

# quietly LOG COMMAND...: shows the output only if the command fails, and then exits.
quietly() {
	"${@:2}" >"$1" 2>&1 || {
		cat "$1" >&2
		exit 1
	}
}

# unpack APT-GET-ARGUMENT...: unpacks into the current folder what that downloads from $release.
unpack() {
	local deb

	mkdir -p partial
	"$top/scripts/debian-apt" "${release:?}" apt-get -qq -y --no-install-recommends \
		-o "Dir::Cache::archives=$PWD" "$@" >&2 ||
		die "cannot download ${*:2}; remove $cache/apt to renew the package lists"
	for deb in *.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar --extract --keep-directory-symlink --no-same-owner
		rm "$deb"
	done
}

# copy_sources FOLDER: makes what a fresh clone would be, with the changes not yet committed.
copy_sources() {
	mkdir -p "$1"
	tar --create --directory "$top" --exclude ./build --exclude ./.git . |
		tar --extract --no-same-owner --directory "$1"
}

build_for_wine() {
	"$top/scripts/build-user" wine -Dwerror=true -Dwine=true
}

# The linters and the suites share build/user, which other options would reconfigure.
build_checked() {
	"$top/scripts/build-user" user -Dwerror=true -Dexamples=true -Dtests=true -Digt=true \
		-Dbench=true -Ddxvk_names=true
}
