# SPDX-License-Identifier: MIT
com_sources += files(
)
