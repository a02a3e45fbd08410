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

# Prints the names of the cmocka programs, as Meson makes them, but for those given.
tests_except() {
	find "$top/userspace/tests" -name 'test_*.c*' -printf '%P\n' |
		sed -E 's,^(d3d9|d3d11|dxgi)/.*test_,\1_,; s,.*/test_,,; s,\.c(pp)?$,,' | sort |
		grep -vxFf <(printf '%s\n' "$@")
}

# These need the module or a screen, and the next ones a process that is not instrumented.
special_tests=(display kernel_backend timeout unplug window wine)
plain_tests=(d3d11_scale d3d9_imgui fork leaks memory scale syscalls)
# What runs on the module too. The others only compute, which no backend has a part in.
backend_tests=(formats resolve threads d3d9_{ex_memory,objects,query,stretch,surface,swapchain,texture}
	d3d11_{async,copy,mips,objects,queued,reading,shapes,texture,tiled} dxgi_{surface,swapchain})
# These only draw into mapped memory, or ask for capabilities, so one kernel is enough.
drawing_tests=(coverage cxx fragments geometry lighting shortcuts stages vertices sm1_targets
	d3d9_{declaration,sampling,state} d3d11_{loads,query} dxgi_frames)
# Programs that print digests of their pictures.
scene_programs=(scenes shader/dxbc/scenes11 shader/sm1/scenes9)

# The options of the make that runs the suites would change how Kbuild finds its compiler.
unset "${!D3DMSAA_@}" MAKEFLAGS MAKELEVEL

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

# all_scenes FOLDER [ARGUMENT]: runs each of those programs, under $RUNNER if that is set.
all_scenes() {
	local program

	for program in "${scene_programs[@]}"; do
		${RUNNER-} "$1/$program" "${@:2}" || return
	done
}

# What they have to print everywhere: that of the plainest way to run them.
plain_scenes() {
	D3DMSAA_BACKEND=software D3DMSAA_CPU=portable D3DMSAA_THREADS=1 all_scenes "$tests"
}

# Otherwise the server resets after each client, and refuses the next one meanwhile.
with_x_server() {
	xvfb-run --auto-servernum --server-args '-screen 0 1280x960x24 -noreset' "$@"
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
