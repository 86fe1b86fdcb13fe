#include "scratch.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"

enum { OPEN_FOLDERS = 16, LONGEST_FOLDER = OUTPUT_PATH_SIZE / 2 };

static output_path joined(const char *folder, const char *name)
{
    output_path path;
    snprintf(path.text, sizeof path.text, "%.*s/%s", LONGEST_FOLDER, folder, name);
    return path;
}

bool scratch_make(output_path *folder)
{
    const char *temporary = getenv("TMPDIR");
    *folder = joined(temporary != NULL ? temporary : "/tmp", "twinxt-XXXXXX");
    if (mkdtemp(folder->text) != NULL)
        return true;
    complain("%s: %s", folder->text, strerror(errno));
    return false;
}

output_path scratch_file(const output_path *folder, const char *name)
{
    return joined(folder->text, name);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

void scratch_remove(const output_path *folder)
{
    nftw(folder->text, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
