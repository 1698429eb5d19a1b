#include "cli/output.h"

#include "cli/signals.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, BUFFER_SIZE = 1 << 16 };

/* The functions here that give false or NULL for a failure leave its reason in errno. */

/* Replaces the last part of `path` by `name`, or all of it if `name` is absolute. */
static bool put_beside(char path[PATH_MAX], const char *name)
{
    const char *const slash = *name == '/' ? NULL : strrchr(path, '/');
    const size_t kept = slash ? (size_t)(slash - path) + 1 : 0;
    if (kept + strlen(name) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + kept, name, strlen(name) + 1);
    return true;
}

/* The links of /proc, behind /dev/fd/N, stand for open files, which others may go on writing. */
static bool is_descriptor(const struct stat *link)
{
    struct stat proc;
    return stat("/proc/self/fd", &proc) == 0 && proc.st_dev == link->st_dev;
}

/* Sets the target by following symbolic links, and describes it in `*file` if it exists. realpath()
 * cannot do this, since it fails for a file that does not exist yet. */
static bool find_target(cli_output *output, struct stat *file, bool *exists)
{
    if (!put_beside(output->target, output->name))
        return false;
    for (int links = 0; links < MOST_LINKS; links++) {
        *exists = lstat(output->target, file) == 0;
        if (!*exists)
            return errno == ENOENT;
        if (!S_ISLNK(file->st_mode) || is_descriptor(file))
            return true;
        char text[PATH_MAX] = "";
        if (readlink(output->target, text, sizeof text - 1) < 0)
            return false;
        if (!put_beside(output->target, text))
            return false;
    }
    errno = ELOOP;
    return false;
}

/* mkstemp() makes a private file. This gives it the owner and the mode of the `old` file, or else
 * the mode of any new file, as far as the user and the file system allow. */
static void inherit_rights(int descriptor, const struct stat *old)
{
    if (!old) {
        const mode_t mask = umask(0); /* the only way to read the mask is to set it */
        (void)umask(mask);
        (void)fchmod(descriptor, 0666 & ~mask);
        return;
    }
    /* Bits such as set-user-ID must not pass to another owner. */
    const bool same_owner = fchown(descriptor, old->st_uid, old->st_gid) == 0;
    const mode_t kept_bits = same_owner ? 07777 : 0777;
    (void)fchmod(descriptor, old->st_mode & kept_bits);
}

/* `old` is the file that it will replace, or NULL. */
static FILE *open_temporary(cli_output *output, const struct stat *old)
{
    /* Renaming would replace even a file that is protected against writing. */
    if (old && access(output->target, W_OK) != 0)
        return NULL;
    memcpy(output->temporary, output->target, sizeof output->temporary);
    int descriptor = -1;
    if (put_beside(output->temporary, ".colex-XXXXXX"))
        descriptor = cli_signals_make_file(output->temporary);
    if (descriptor < 0) {
        *output->temporary = '\0';
        return NULL;
    }
    inherit_rights(descriptor, old);
    return fdopen(descriptor, "w");
}

static bool is_open_as(const char *path, int descriptor)
{
    struct stat named;
    struct stat opened;
    return stat(path, &named) == 0 && fstat(descriptor, &opened) == 0 &&
           named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

bool cli_output_replaces(const cli_output *output, FILE *input)
{
    return cli_output_is_temporary(output) && is_open_as(output->target, fileno(input));
}

static FILE *open_path(cli_output *output)
{
    struct stat file;
    bool exists = false;
    if (!find_target(output, &file, &exists))
        return NULL;
    if (!exists || S_ISREG(file.st_mode))
        return open_temporary(output, exists ? &file : NULL);
    /* Opened anew, /dev/stdout would not share its offset with the shell's other commands. */
    return is_open_as(output->name, STDOUT_FILENO) ? stdout : fopen(output->name, "a");
}

static colex_status cannot_write(colex_context *context, const cli_output *output)
{
    return colex_fail(context, COLEX_IO, "%s: cannot write: %s", output->name, strerror(errno));
}

colex_status cli_output_open(colex_context *context, cli_output *output, const char *path)
{
    static char buffer[BUFFER_SIZE];
    const bool standard = !path || strcmp(path, "-") == 0;
    output->name = standard ? "stdout" : path;
    output->stream = standard ? stdout : open_path(output);
    if (!output->stream)
        return cannot_write(context, output);
    (void)setvbuf(output->stream, buffer, _IOFBF, sizeof buffer);
    return COLEX_OK;
}

/* The data must be on the disk before the name is, or a crash could leave an empty file. */
static bool synchronize(FILE *stream)
{
    if (fflush(stream) != 0)
        return false;
    return fsync(fileno(stream)) == 0 || errno == EINVAL; /* some file systems have no fsync() */
}

colex_status cli_output_close(colex_context *context, cli_output *output, bool keep)
{
    const bool is_temporary = cli_output_is_temporary(output);
    const bool replacing = keep && is_temporary;
    colex_status status = COLEX_OK;
    if (replacing && !synchronize(output->stream))
        status = cannot_write(context, output);
    if (output->stream) {
        const bool closed = fclose(output->stream) == 0;
        output->stream = NULL;
        if (keep && !closed)
            status = cannot_write(context, output);
    }
    bool renamed = false;
    if (replacing && status == COLEX_OK) {
        renamed = rename(output->temporary, output->target) == 0;
        if (!renamed)
            status = cannot_write(context, output);
    }
    if (is_temporary && !renamed)
        (void)unlink(output->temporary);
    cli_signals_forget_file();
    return status;
}
