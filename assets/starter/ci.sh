#!/bin/sh
# Builds and tests the game on a machine that has Halcyon installed. It needs no display.
# Keep results.xml (JUnit) and tests/failed/report.html as the run's artefacts.
set -eu
cd "$(dirname "$0")"
make clean
make
./starter check tests --junit results.xml
