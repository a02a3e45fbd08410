// SPDX-License-Identifier: MIT
/*
 * Wine finds a system DLL only in the program's folder or in the prefix, and
 * neither of the user's may change. So programs run in a prefix of our own.
 */
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "run.h"

/* No dialog waits for a click, and no menu entry is made. */
#define QUIET_OVERRIDES "winedbg.exe,winemenubuilder.exe=d"
#define SETUP_OVERRIDES ("WINEDLLOVERRIDES=mscoree,mshtml=d;" QUIET_OVERRIDES)
/* Wine's own Direct3D is no fallback, not even in a 32-bit child of the program. */
#define RUN_OVERRIDES "d3d9,d3d11,dxgi=n;d3d10core,d3d12=d;" QUIET_OVERRIDES
#define NO_WINE_3D "renderer=no3d"

static const char *const dlls[] = { "d3dmsaa", "d3d9", "d3d11", "dxgi" };

static const char *variable_or(const char *name, const char *fallback)
{
	const char *value = getenv(name);

	return value && *value ? value : fallback;
}

static char *wine(void)
{
	return (char *)variable_or("WINE", "wine");
}

/* Each version has its own, since Wine would update a prefix over our DLLs. */
static char *choose_prefix(void)
{
	char *version = first_line_of((char *[]){ wine(), "--version", NULL }), *prefix;
	const char *cache = variable_or("XDG_CACHE_HOME", ""), *home = variable_or("HOME", "");

	if (!version)
		errx(EXIT_CANNOT_RUN,
		     "a Windows program needs Wine, and '%s' does not run; install it (Debian's wine and wine64), or name it in WINE",
		     wine());
	version[strcspn(version, " /")] = '\0';
	if (*cache != '/' && *home != '/')
		errx(EXIT_CANNOT_RUN,
		     "neither XDG_CACHE_HOME nor HOME has a place for Wine's prefix");
	prefix = *cache == '/' ? format("%s/d3dmsaa/%s", cache, version) :
				 format("%s/.cache/d3dmsaa/%s", home, version);
	free(version);
	return prefix;
}

/* Returns the folder, locked against other runs. */
static int make_and_lock(const char *path)
{
	int folder = make_folder(path, 0700);

	if (folder < 0 || flock(folder, LOCK_EX))
		err(EXIT_CANNOT_RUN, "XDG_CACHE_HOME has no place for Wine's prefix: %s", path);
	return folder;
}

/* The mark comes last, so that a setup which was cut short is done again. */
static void set_up(int folder, const char *prefix)
{
	static const char mark[] = "d3dmsaa-ready";
	char *const boot[] = { "env",  SETUP_OVERRIDES, "WINEDEBUG=-all",
			       wine(), "wineboot",	"--init",
			       NULL };

	if (!faccessat(folder, mark, F_OK, 0))
		return;
	warnx("making a Wine prefix in %s", prefix);
	unlinkat(folder, ".update-timestamp", 0);
	if (!succeeds_quietly(boot))
		errx(EXIT_CANNOT_RUN, "Wine cannot set up %s", prefix);
	if (close(openat(folder, mark, O_CREAT | O_WRONLY | O_CLOEXEC, 0600)))
		err(EXIT_CANNOT_RUN, "cannot write to %s", prefix);
}

/* By renaming, since a program of another run may be loading it. */
static void link_dll(int folder, const char *from, const char *name)
{
	static const char fresh[] = "d3dmsaa-link";
	char *target = format("%s/%s.dll.so", from, name);
	char *link = format("drive_c/windows/system32/%s.dll", name);

	if (access(target, R_OK))
		err(EXIT_CANNOT_RUN, "cannot read %s", target);
	unlinkat(folder, fresh, 0);
	if (symlinkat(target, folder, fresh) || renameat(folder, fresh, folder, link))
		err(EXIT_CANNOT_RUN, "cannot put %s in Wine's prefix", link);
	free(link);
	free(target);
}

static void prepare_prefix(void)
{
	char *from = find_library_folder("wine"), *prefix;
	int folder;

	if (!from)
		errx(EXIT_CANNOT_RUN,
		     "a Windows program needs the DLLs for Wine; install them with 'make install WINE=1', or as the package d3dmsaa-wine");
	prefix = choose_prefix();
	folder = make_and_lock(prefix);
	set_variable("WINEPREFIX", prefix);
	set_variable("WINEARCH", "win64");
	set_up(folder, prefix);
	for (size_t i = 0; i < sizeof(dlls) / sizeof(*dlls); i++)
		link_dll(folder, from, dlls[i]);
	close(folder);
	free(prefix);
	free(from);
}

char **wine_prepare(char *const *command)
{
	size_t count = 0;
	char **wrapped;

	/* A DLL that is missing is the one thing that users need to hear of. */
	set_variable("WINEDEBUG", variable_or("WINEDEBUG", "-all,err+module"));
	prepare_prefix();
	append_to_variable("WINEDLLOVERRIDES", RUN_OVERRIDES, ';');
	set_variable("WINE_D3D_CONFIG", NO_WINE_3D);

	while (command[count])
		count++;
	wrapped = allocate((count + 2) * sizeof(*wrapped));
	wrapped[0] = wine();
	memcpy(wrapped + 1, command, count * sizeof(*command));
	return wrapped;
}
