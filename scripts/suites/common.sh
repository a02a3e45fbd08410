# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034
#
# Sourced by the suites. Each prints a line for each test, starting with "ok" or
# "not ok", and ends with a status other than 0 only if it could not go on.
set -uo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

tests=$build/user/userspace/tests
examples=$build/user/userspace/examples
tools=$build/user/userspace/tools
profiles=(full pow2 fl11_0 fl10_1 nonmaskable none)

# The cmocka programs that pass on either backend.
library_tests=(coverage cxx formats fragments geometry lighting resolve stages threads vertices
	d3d9_{declaration,objects,query,sampling,state,stretch,surface,swapchain,texture}
	d3d11_{copy,objects,query,texture,tiled})
# Those that use no backend, and try each instruction set themselves.
unit_tests=(ir sampler)

unset "${!D3DMSAA_@}"

build_tests() {
	"$top/scripts/install-deps" build test igt bench && build_checked || exit
}

# check NAME COMMAND...: a test that passes if the command does.
check() {
	local name=$1 output

	shift
	if output=$("$@" 2>&1); then
		echo "ok - $name"
	else
		echo "# ${output//$'\n'/$'\n# '}"
		echo "not ok - $name"
	fi
}

# cmocka NAME COMMAND...: passes on the program's results. A skip is a failure.
cmocka() {
	local name=$1 output status

	shift
	output=$(CMOCKA_MESSAGE_OUTPUT=TAP "$@" 2>&1)
	status=$?
	sed -En "s/^ok (.*# SKIP)/not ok \\1/; s|^((not )?ok) [0-9]+ -?|\\1 - $name:|p" <<<"$output"
	if [ $status != 0 ] || ! grep -q '^ok ' <<<"$output"; then
		grep -v '^ok ' <<<"$output" | sed 's/^/# /'
		grep -q '^not ok ' <<<"$output" || echo "not ok - $name ended with status $status"
	fi
}

# prints TEXT COMMAND...: succeeds if the command does, and prints just that.
prints() {
	local expected=$1 output

	shift
	output=$("$@") && diff <(echo "$expected") <(echo "$output")
}

# fails_with PATTERN COMMAND...: succeeds if the command fails and says why.
fails_with() {
	local pattern=$1 output

	shift
	output=$("$@" 2>&1) && return 1
	echo "$output"
	grep -Eq -- "$pattern" <<<"$output"
}

# What the scenes program has to print everywhere: that of the plainest way to run it.
plain_scenes() {
	D3DMSAA_BACKEND=software D3DMSAA_CPU=portable D3DMSAA_THREADS=1 "$tests/scenes"
}

# The values of D3DMSAA_CPU, as the library lists them when given a wrong one.
instruction_sets() {
	D3DMSAA_CPU=list "$tests/scenes" 2>&1 | sed -n 's/,//g; s/.*valid: //p'
}

# in_guest KERNEL SCRIPT [VM-OPTION...]: runs a script of this folder with the kernel's
# label as its argument, and labels its results.
in_guest() {
	local label

	label=$(kernel_label "$1")
	"$top/scripts/vm" --kernel "$1" --timeout 1800 "${@:3}" -- "$top/scripts/suites/$2" "$label" |
		sed -u "s/^\\(\\(not \\)\\?ok\\) - /\\1 - $label: /"
}

# run_igt LIST...: its failures are among the lines that it prints.
run_igt() {
	local lists=("${@/%/.testlist}")

	"$top/igt-tests/run-list" "$build/user/igt-tests" "${lists[@]/#/$top/igt-tests/}" ||
		[ $? = 1 ] || exit
}

kernel_series() {
	uname -r | cut -d . -f 1,2
}

require_guest() {
	[ -L /run/drm_msaa.ko ] || die "this runs only in the guest of scripts/vm"
}
