#include "platform/signals.h"

#include <signal.h>
#include <stddef.h>

/* A handler has nowhere else to write. */
static volatile sig_atomic_t quit_came, hangup_came;

static void note(int number) {
    if (number == SIGINT || number == SIGTERM) {
        quit_came = 1;
    } else {
        hangup_came = 1;
    }
}

void hc_signals_catch(void) {
#ifdef _WIN32
    signal(SIGINT, note);
    signal(SIGTERM, note);
#else
    struct sigaction action = {.sa_handler = note, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
    action.sa_flags = (int)(SA_RESTART | SA_RESETHAND);
    sigaction(SIGINT, &action, NULL);
#endif
}

static bool take(volatile sig_atomic_t *flag) {
    if (!*flag) {
        return false;
    }
    *flag = 0;
    return true;
}

bool hc_signals_take_quit(void) {
    return take(&quit_came);
}

bool hc_signals_take_hangup(void) {
    return take(&hangup_came);
}
