#include "cli/output.h"

#include "cli/signals.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, BUFFER_SIZE = 1 << 16 };

/* Puts `name` in place of the last part of `path`, or of all of it if `name` is absolute. */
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

/* Follows links, to a file that need not exist yet: realpath() would not. */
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
        if (readlink(output->target, text, sizeof text - 1) < 0 ||
            !put_beside(output->target, text))
            return false;
    }
    errno = ELOOP;
    return false;
}

/* As far as the user and the file system allow. */
static void inherit_rights(int descriptor, const struct stat *old)
{
    const mode_t mask = umask(0);
    (void)umask(mask);
    const bool same_owner = old && fchown(descriptor, old->st_uid, old->st_gid) == 0;
    (void)fchmod(descriptor, old ? old->st_mode & (same_owner ? 07777 : 0777) : 0666 & ~mask);
}

/* `old` is the file that it will replace, or NULL. */
static FILE *open_temporary(cli_output *output, const struct stat *old)
{
    memcpy(output->temporary, output->target, sizeof output->temporary);
    const bool allowed = !old || access(output->target, W_OK) == 0;
    const int descriptor = allowed && put_beside(output->temporary, ".colex-XXXXXX")
                               ? cli_signals_make_file(output->temporary)
                               : -1;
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
    return *output->temporary && is_open_as(output->target, fileno(input));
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
    return fflush(stream) == 0 && (fsync(fileno(stream)) == 0 || errno == EINVAL);
}

colex_status cli_output_close(colex_context *context, cli_output *output, bool keep)
{
    const bool replacing = keep && *output->temporary;
    colex_status status = COLEX_OK;
    if (replacing && !synchronize(output->stream))
        status = cannot_write(context, output);
    if (output->stream && fclose(output->stream) != 0 && keep)
        status = cannot_write(context, output);
    output->stream = NULL;
    if (replacing && status == COLEX_OK && rename(output->temporary, output->target) != 0)
        status = cannot_write(context, output);
    if (*output->temporary && (!keep || status != COLEX_OK))
        (void)unlink(output->temporary);
    cli_signals_forget_file();
    return status;
}
