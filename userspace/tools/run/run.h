/* SPDX-License-Identifier: MIT */
/* What the parts of d3dmsaa-run share. They report a failure of their own, and exit. */
#ifndef TOOLS_RUN_RUN_H
#define TOOLS_RUN_RUN_H

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/types.h>

#define EXIT_USAGE 2
#define EXIT_CANNOT_RUN 127

/* text.c */
/* Zeroed. */
void *allocate(size_t size);
char *format(const char *template, ...) __attribute__((__format__(__printf__, 1, 2)));
/* A copy in which whatever is not UTF-8 has become U+FFFD. */
char *valid_text(const char *bytes);
/* Writes @text so that HTML shows it, in an element or in a quoted attribute. */
void put_html(FILE *page, const char *text);

#define PLURAL(count) ((count) == 1 ? "" : "s")

/* process.c */
void set_variable(const char *name, const char *value);
/* Puts @value, and @separator if needed, before or after what the variable has. */
void prepend_to_variable(const char *name, const char *value, char separator);
void append_to_variable(const char *name, const char *value, char separator);
pid_t start(char *const *command);
/* Returns the wait status. */
int run(char *const *command);
/* The first line that the command prints, or NULL if it cannot run or fails. To be freed. */
char *first_line_of(char *const *command);
/* Shows the command's errors only if it fails. */
bool succeeds_quietly(char *const *command);
/* The library's folder @name, as built beside this program or as installed; else NULL. */
char *find_library_folder(const char *name);
/* Opens the folder, made with its parents if need be. Returns -1 with errno set. */
int make_folder(const char *path, mode_t mode);

/* executable.c */
/* Exits if @path is for Windows but cannot run. */
bool is_windows_program(const char *path);

/* wine.c */
/* Sets up the prefix and the environment, and returns what runs @command. To be freed. */
char **wine_prepare(char *const *command);

#endif
