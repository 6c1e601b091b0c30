/* Halcyon's own program. */
#include "app/program.h"
#include "worlds/list.h"

int main(int argc, char **argv) {
    return hc_program_run(argc, argv, &hc_built_in_app);
}
