/* The whole of a test machine's user space, beside /halcyon: it runs that with its own arguments,
 * which are those after "--" on the kernel's command line, and reports on the serial console.
 *
 * It first loads the kernel modules /early/0.ko, 1.ko and so on, and loads those of /late when a
 * line arrives on the console. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/kd.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

static void load_modules(const char *folder) {
    for (int i = 0;; i++) {
        char path[32];
        snprintf(path, sizeof path, "%s/%d.ko", folder, i);
        const int file = open(path, O_RDONLY);
        if (file < 0) {
            return;
        }
        if (syscall(SYS_finit_module, file, "", 0) != 0) {
            perror(path);
        }
        close(file);
    }
}

static const char *console_mode(void) {
    int mode = -1;
    const int console = open("/dev/tty0", O_RDONLY | O_NOCTTY);
    ioctl(console, KDGETMODE, &mode);
    close(console);
    return mode == KD_TEXT ? "text" : "graphics";
}

int main(int count, char **words) {
    mkdir("/dev", 0755);
    mount("devtmpfs", "/dev", "devtmpfs", 0, NULL);
    load_modules("/early");
    if (count > 0 && fork() == 0) {
        getchar();
        load_modules("/late");
        return 0;
    }
    const pid_t halcyon = fork();
    if (halcyon == 0) {
        execv("/halcyon", words);
        return 127;
    }
    int status = 0;
    waitpid(halcyon, &status, 0);
    printf("init: halcyon ended with status %d; the console is in %s mode\n", status,
           console_mode());
    fflush(stdout);
    for (;;) {
        pause();
    }
}
