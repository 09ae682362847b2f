#include "hosts/terminal/external.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#include <wordexp.h>

#include "hosts/terminal/interrupt.h"

enum {
    CANNOT_RUN = 127, /* the exit status, as in a shell */
    POLL_MILLISECONDS = 50
};

/* ---- The command line ---- */

/* The file keeps its own name, even if it is a link: some programs act by their name. */
static void add_word(struct string_list *words, const char *word)
{
    bool is_relative_path = word[0] != '/' && strchr(word, '/') && access(word, F_OK) == 0;
    char *here = is_relative_path ? realpath(".", NULL) : NULL;

    string_list_add(words, "%s%s%s", here ? here : "", here ? "/" : "", word);
    free(here);
}

bool external_split(const char *command, struct string_list *words)
{
    wordexp_t expanded;

    if (wordexp(command, &expanded, WRDE_NOCMD) == 0) {
        for (size_t i = 0; i < expanded.we_wordc; i++)
            add_word(words, expanded.we_wordv[i]);
        wordfree(&expanded);
    }
    return words->count > 0;
}

/* ---- The process ---- */

struct child {
    pid_t id; /* of its process group too, so that what it starts ends with it */
    int output[2];
    int errors[2];
};

static _Noreturn void become(const struct string_list *words, const char *folder, int input,
                             const struct child *child)
{
    setpgid(0, 0);
    if (dup2(input, STDIN_FILENO) >= 0 && dup2(child->output[1], STDOUT_FILENO) >= 0 &&
        dup2(child->errors[1], STDERR_FILENO) >= 0 && chdir(folder) == 0) {
        for (int end = 0; end < 2; end++) {
            close(child->output[end]);
            close(child->errors[end]);
        }
        execvp(words->items[0], words->items);
    }
    dprintf(STDERR_FILENO, "cannot run %s: %s\n", words->items[0], strerror(errno));
    _exit(CANNOT_RUN);
}

/* The keys wait in a file, so that neither side can block the other. */
static bool start(struct child *child, const struct string_list *words, const char *folder,
                  const struct text_buffer *keys)
{
    FILE *input = tmpfile();
    bool ready =
        input && fwrite(text_buffer_string(keys), 1, keys->length, input) == keys->length &&
        fseek(input, 0, SEEK_SET) == 0 && pipe(child->output) == 0 && pipe(child->errors) == 0;

    child->id = ready ? fork() : -1;
    if (child->id == 0)
        become(words, folder, fileno(input), child);
    if (child->id > 0)
        setpgid(child->id, child->id); /* whichever of the two comes first */
    if (input)
        fclose(input);
    return child->id > 0;
}

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void drain(struct pollfd *pipe_end, struct recorder *recorder)
{
    uint8_t bytes[BUFSIZ];
    ssize_t count;

    if (!pipe_end->revents)
        return;
    count = read(pipe_end->fd, bytes, sizeof bytes);
    if (count == 0)
        pipe_end->fd = -1;
    for (ssize_t i = 0; i < count; i++)
        recorder_print(recorder, bytes[i]);
}

/* It is left to be waited for, so that its number is not yet another's. */
static bool has_ended(const struct child *child, siginfo_t *ending)
{
    return waitid(P_PID, (id_t)child->id, ending, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           ending->si_pid != 0;
}

static void watch(const struct child *child, unsigned seconds, struct play *play)
{
    struct pollfd pipes[] = {{child->output[0], POLLIN, 0}, {child->errors[0], POLLIN, 0}};
    double deadline = now() + seconds;
    siginfo_t ending = {0};

    while (!play_has_trouble(play) && !interrupt_pending()) {
        bool silent = pipes[0].fd < 0 && pipes[1].fd < 0;

        if (silent && has_ended(child, &ending))
            break;
        if (now() > deadline) {
            play_fail(play, "no end after %u s (--timeout)", seconds);
        } else if (poll(pipes, 2, silent ? 1 : POLL_MILLISECONDS) > 0) {
            drain(&pipes[0], &play->screen);
            drain(&pipes[1], &play->complaints);
        }
    }
    if (ending.si_pid != 0 && ending.si_code != CLD_EXITED)
        play_fail(play, "killed by signal %d", ending.si_status);
}

void external_play(const struct string_list *words, unsigned seconds, const char *folder,
                   struct play *play)
{
    struct child child = {.output = {-1, -1}, .errors = {-1, -1}};
    bool started = start(&child, words, folder, &play->keys);

    if (!started)
        play_fail(play, "cannot start the command: %s", strerror(errno));
    close(child.output[1]);
    close(child.errors[1]);
    if (started) {
        watch(&child, seconds, play);
        kill(-child.id, SIGKILL);
        waitpid(child.id, NULL, 0);
    }
    close(child.output[0]);
    close(child.errors[0]);
}
