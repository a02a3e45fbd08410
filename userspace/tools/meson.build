# SPDX-License-Identifier: MIT
tool_args = ['-DVERSION="@0@"'.format(meson.project_version())]

format_names = custom_target(
  input: [d3d_folder / 'd3d9types.h', d3d_folder / 'dxgiformat.h'],
  output: 'format_names.h',
  command: ['sed', '-En', '-f', files('format_names.sed'), '@INPUT@'],
  capture: true,
)

executable('d3dmsaa-info',
  'formats.c',
  'info/gather.c',
  'info/json.c',
  'info/main.c',
  'info/text.c',
  format_names,
  c_args: [tool_args, '-DCOBJMACROS'],
  dependencies: [d3dmsaa_dep, engine],
  install: true,
  install_rpath: get_option('prefix') == '/usr' ? '' : get_option('prefix') / get_option('libdir'),
)

installed_folder = run_command('realpath', '--canonicalize-missing', '--no-symlinks',
  '--relative-to', get_option('prefix') / get_option('bindir'),
  get_option('prefix') / get_option('libdir') / 'd3dmsaa',
  check: true,
).stdout().strip()
page_style = custom_target(
  input: 'run/page.css',
  output: 'page_style.h',
  command: ['sed', '/SPDX/d; s/.*/"&",/', '@INPUT@'],
  capture: true,
)
executable('d3dmsaa-run',
  'formats.c',
  'run/compare.c',
  'run/edge.c',
  'run/executable.c',
  'run/facts.c',
  'run/findings.c',
  'run/folder.c',
  'run/main.c',
  'run/options.c',
  'run/page.c',
  'run/page_tables.c',
  'run/picture.c',
  'run/process.c',
  'run/recording.c',
  'run/report.c',
  'run/supervise.c',
  'run/text.c',
  'run/wine.c',
  format_names,
  page_style,
  c_args: [tool_args, '-DINSTALLED_FOLDER="@0@"'.format(installed_folder)],
  include_directories: library_include,
  dependencies: [
    dependency('jansson', include_type: 'system'),
    dependency('libpng', include_type: 'system'),
    dependency('zlib', include_type: 'system'),
    engine,
    threads,
  ],
  install: true,
)

rst2man = find_program('rst2man', required: false)
if rst2man.found()
  foreach tool : ['d3dmsaa-info', 'd3dmsaa-run']
    custom_target(
      input: '../../Documentation' / tool + '.rst',
      output: tool + '.1',
      command: [rst2man, '--strict', '@INPUT@', '@OUTPUT@'],
      install: true,
      install_dir: get_option('mandir') / 'man1',
    )
  endforeach
endif
