# The install rules of CMakeLists.txt, which give the same files as `make install`.
include(GNUInstallDirs)

set(shared "")
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(shared yes)
  set(exports "${PROJECT_BINARY_DIR}/exports.map")
  add_custom_command(OUTPUT "${exports}"
    COMMAND sh "${PROJECT_SOURCE_DIR}/tools/package/exports.sh" ${headers} > "${exports}"
    DEPENDS tools/package/exports.sh ${headers} VERBATIM)
  add_library(halcyon_shared SHARED $<TARGET_OBJECTS:halcyon_objects> "${exports}")
  set_target_properties(halcyon_shared PROPERTIES OUTPUT_NAME halcyon LINK_DEPENDS "${exports}"
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  target_link_options(halcyon_shared PRIVATE "LINKER:--version-script=${exports}" ${exact_link} -O2)
  target_link_libraries(halcyon_shared PRIVATE -pthread m)
  install(TARGETS halcyon_shared)
endif()

install(TARGETS halcyon_program halcyon_library halcyon_app)
install(FILES ${headers} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/halcyon")
install(FILES docs/halcyon.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES tools/kiosk/halcyon-kiosk.service DESTINATION "${CMAKE_INSTALL_DATADIR}/halcyon")

# `cmake --install --prefix` may still change the prefix, so these are written while installing.
string(CONFIGURE [[
  get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}/" ABSOLUTE)
  get_filename_component(lib "@CMAKE_INSTALL_LIBDIR@" ABSOLUTE BASE_DIR "${prefix}")
  get_filename_component(include "@CMAKE_INSTALL_INCLUDEDIR@" ABSOLUTE BASE_DIR "${prefix}")
  execute_process(RESULT_VARIABLE failed COMMAND sh "@describe@" "$ENV{DESTDIR}${lib}" "${prefix}"
    "${lib}" "${include}" "@PROJECT_VERSION@" "@exact@" "@sdl_libs@" "@shared@")
  if(failed)
    message(FATAL_ERROR "Halcyon's package files could not be written under ${lib}.")
  endif()
  foreach(name pkgconfig/halcyon.pc pkgconfig/halcyon-app.pc cmake/Halcyon/HalcyonConfig.cmake
      cmake/Halcyon/HalcyonConfigVersion.cmake)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${lib}/${name}")
  endforeach()
]] code @ONLY)
install(CODE "${code}")

# The build folder describes itself too, so that a game can be made before Halcyon is installed.
execute_process(COMMAND sh "${describe}" "${PROJECT_BINARY_DIR}/lib" "${PROJECT_BINARY_DIR}"
  "${PROJECT_BINARY_DIR}" "${PROJECT_SOURCE_DIR}/include" "${PROJECT_VERSION}" "${exact}"
  "${sdl_libs}" "${shared}")
