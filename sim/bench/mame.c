#include "bench/mame.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli.h"
#include "embedded.h"
#include "scratch.h"

enum { SOCKET_BYTES = 32768, PATH_SIZE = 4096, LINE_SIZE = 256, PERCENT = 100 };

/* Long enough that MAME's start does not count against it. */
static const char emulated_seconds[] = "10";

const char *mame_find(void)
{
    static char program[PATH_SIZE];
    for (const char *folders = getenv("PATH"); folders != NULL && *folders != '\0';) {
        size_t length = strcspn(folders, ":");
        snprintf(program, sizeof program, "%.*s/mame", (int)length, folders);
        if (program[0] == '/' && access(program, X_OK) == 0)
            return program;
        folders += length + (folders[length] == ':');
    }
    return access("/usr/games/mame", X_OK) == 0 ? "/usr/games/mame" : NULL;
}

static bool write_file(const char *name, const uint8_t *bytes, size_t size)
{
    FILE *file = fopen(name, "wb");
    return file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0;
}

/* MAME knows ROMs by the names of IBM's, and only warns that the checksums differ. */
static bool write_media(const workload *w)
{
    static uint8_t rom[2 * SOCKET_BYTES];
    memset(rom, 0xFF, sizeof rom);
    memcpy(rom + sizeof rom - *w->rom_size, w->rom, *w->rom_size);
    return mkdir("ibm5160", S_IRWXU) == 0 && write_file("ibm5160/5000027.u19", rom, SOCKET_BYTES) &&
           write_file("ibm5160/1501512.u18", rom + SOCKET_BYTES, SOCKET_BYTES) &&
           write_file("ibm5160/5788005.u33", embedded_font, embedded_font_size) &&
           write_file("demo.img", embedded_demo_disk, embedded_demo_disk_size);
}

static _Noreturn void become_mame(const char *program, const workload *w, const char *folder,
                                  int output)
{
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    setenv("SDL_VIDEODRIVER", "dummy", true);
    if (chdir(folder) == 0 && write_media(w))
        execl(program, program, "ibm5160", "-noreadconfig", "-bios", "rev2", "-rompath", ".",
              "-isa4", "", "-kbd", "", "-flop1", "demo.img", "-video", "none", "-sound", "none",
              "-nothrottle", "-skip_gameinfo", "-seconds_to_run", emulated_seconds, (char *)NULL);
    perror(program);
    _exit(EXIT_FAILURE);
}

static double read_speed(FILE *from)
{
    static const char label[] = "Average speed: ";
    char line[LINE_SIZE] = "no output\n";
    double speed = 0;
    while (fgets(line, sizeof line, from) != NULL)
        if (strncmp(line, label, strlen(label)) == 0)
            speed = strtod(line + strlen(label), NULL) / PERCENT;
    if (speed == 0)
        complain("MAME gave no speed, but ended with: %.*s", (int)strcspn(line, "\n"), line);
    return speed;
}

double mame_speed(const char *program, const workload *w)
{
    output_path folder;
    if (!scratch_make(&folder))
        return 0;
    int ends[2];
    if (pipe(ends) != 0) {
        perror(program);
        scratch_remove(&folder);
        return 0;
    }
    fflush(NULL);
    pid_t child = fork();
    if (child == 0)
        become_mame(program, w, folder.text, ends[1]);
    close(ends[1]);
    FILE *from = fdopen(ends[0], "r");
    double speed = 0;
    if (from != NULL) {
        speed = read_speed(from);
        fclose(from);
    }
    if (child > 0)
        waitpid(child, NULL, 0);
    scratch_remove(&folder);
    return speed;
}
