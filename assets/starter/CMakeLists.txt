# cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.16...3.25)
project(starter LANGUAGES C)

if(PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
  message(FATAL_ERROR "Building here would replace the Makefile. Use: cmake -B build")
endif()
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
  set(CMAKE_BUILD_TYPE RelWithDebInfo)
endif()

# Halcyon is looked for in CMAKE_PREFIX_PATH, where `halcyon new` ran from, beside the halcyon on
# the PATH, and then in the system's folders.
if(EXISTS "${PROJECT_SOURCE_DIR}/.halcyon-prefix")
  file(STRINGS .halcyon-prefix nearby ENCODING UTF-8)
endif()
find_program(HALCYON_PROGRAM halcyon)
if(HALCYON_PROGRAM)
  get_filename_component(program "${HALCYON_PROGRAM}" REALPATH)
  string(REGEX REPLACE "(/bin)?/[^/]*$" "" prefix "${program}")
  list(APPEND nearby "${prefix}")
endif()
find_package(Halcyon CONFIG REQUIRED HINTS ${nearby})

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(starter ${sources})
# This also brings the flags that keep frames the same on every machine. They come after yours.
target_link_libraries(starter PRIVATE Halcyon::app)
# Even linking with -Ofast changes results, and only a later level undoes it.
target_link_options(starter PRIVATE -O2)

enable_testing()
add_test(NAME screenshots COMMAND starter check tests WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
