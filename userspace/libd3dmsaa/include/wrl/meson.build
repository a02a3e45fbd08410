# SPDX-License-Identifier: MIT
configure_file(input: 'client.h', output: 'client.h', copy: true, install_dir: header_folder / 'wrl')
