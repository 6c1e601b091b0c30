#include "audio/input/ffmpeg.h"

#ifdef _WIN32

bool hc_ffmpeg_start(hc_ffmpeg *ffmpeg, const char *path) {
    (void)path;
    *ffmpeg = (hc_ffmpeg){0};
    return false;
}

void hc_ffmpeg_stop(hc_ffmpeg *ffmpeg) {
    (void)ffmpeg;
}

#else

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/path.h"

extern char **environ;

/* Only containers of sound. Playlists are left out, as they could name other files or addresses. */
#define CONTAINERS "mp3,flac,ogg,mov,aac,wav,w64,aiff,au,caf,matroska,asf,ape,wv,tta,mpc,mpc8,ac3"

static bool spawn(pid_t *process, const char *input, int output) {
    // clang-format off
    const char *const words[] = {
        "ffmpeg", "-nostdin", "-loglevel", "quiet",
        "-protocol_whitelist", "file", "-format_whitelist", CONTAINERS, "-i", input,
        "-map", "0:a:0", "-map_metadata", "-1", "-codec:a", "pcm_f32le", "-f", "wav", "pipe:1", NULL};
    // clang-format on
    char *arguments[HC_COUNT(words)]; /* not const, though posix_spawnp never writes to them */
    memcpy(arguments, words, sizeof words);
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0) {
        return false;
    }
    const bool started =
        posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) == 0 &&
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0) == 0 &&
        posix_spawnp(process, words[0], &actions, NULL, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    return started;
}

bool hc_ffmpeg_start(hc_ffmpeg *ffmpeg, const char *path) {
    *ffmpeg = (hc_ffmpeg){0};
    /* After "file:", no name can be taken for an option or for another protocol. */
    char input[HC_PATH_BYTES + sizeof "file:"];
    snprintf(input, sizeof input, "file:%s", path);
    int ends[2];
    if (pipe(ends) != 0) {
        return false;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    FILE *stream = fdopen(ends[0], "rb");
    pid_t process = 0;
    if (!stream) {
        close(ends[0]);
    } else if (spawn(&process, input, ends[1])) {
        *ffmpeg = (hc_ffmpeg){.stream = stream, .process = process};
    } else {
        fclose(stream);
    }
    close(ends[1]);
    return ffmpeg->stream != NULL;
}

void hc_ffmpeg_stop(hc_ffmpeg *ffmpeg) {
    if (!ffmpeg->stream) {
        return;
    }
    const pid_t process = (pid_t)ffmpeg->process;
    fclose(ffmpeg->stream);
    /* Only a child that has not been reaped is sure to own its number still. */
    if (waitpid(process, NULL, WNOHANG) == 0) {
        kill(process, SIGKILL);
        while (waitpid(process, NULL, 0) < 0 && errno == EINTR) {
        }
    }
    *ffmpeg = (hc_ffmpeg){0};
}

#endif
