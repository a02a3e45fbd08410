# SPDX-License-Identifier: MIT
cmake_minimum_required(VERSION 3.13)
project(app C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(D3DMSAA REQUIRED IMPORTED_TARGET d3dmsaa)
add_executable(app app.c)
target_link_libraries(app PkgConfig::D3DMSAA)
