# SPDX-License-Identifier: MIT
# shellcheck shell=bash
#
# For the suites in which d3dmsaa-run watches a program. They set $run, $suspect,
# which is built from userspace/tests/run, and $out, a folder of their own.
# shellcheck disable=SC2154

# watch OPTION... -- WORD...: runs the suspect with a report in $out/report.
watch() {
	local options=()

	while [ "$1" != -- ]; do options+=("$1") && shift; done
	"$run" --report "$out/report" "${options[@]}" -- "$suspect" "${@:2}"
}

# reports QUERY ARGUMENT...: what jq finds in the report of such a run, whether or not it passes.
reports() {
	rm -rf "$out/report"
	watch "${@:2}" >&2
	jq --compact-output "$1" "$out/report/report.json"
}

# color_at FILE X Y
color_at() {
	pngtopnm "$1" | pamcut "$2" "$3" 1 1 | tail -c 3 | od -An -tx1 | tr -d ' '
}

# The suspect's frames have their number in red.
ends_with_frame() {
	prints "[true,\"frames\",$1]" reports '.runs[0] | [.passed, .exit.by, .presents]' \
		--profile pow2 --frames "$1" "${@:2}" &&
		prints "0${1}4080" color_at "$out/report/pow2.png" 0 0
}

# times_out SECONDS ARGUMENT...: what it drew before is kept.
times_out() {
	prints '[false,"timeout",2]' reports '.runs[0] | [.passed, .exit.by, .presents]' \
		--profile pow2 --timeout "$@" && prints 024080 color_at "$out/report/pow2.png" 0 0
}

# is_gone WORD: no process has it among its arguments.
is_gone() {
	! grep -qsz "^[${1:0:1}]${1:1}\$" /proc/[0-9]*/cmdline
}
