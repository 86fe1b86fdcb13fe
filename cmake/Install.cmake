# What `cmake --install` and `cpack` deliver.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/twinxt)
install(TARGETS twinxt_model EXPORT twinxt INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/twinxt)
install(DIRECTORY cmodel/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/twinxt FILES_MATCHING PATTERN *.h)
install(EXPORT twinxt NAMESPACE twinxt:: FILE twinxt-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(twinxt-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/twinxt-config-version.cmake" DESTINATION ${package_folder})

# Its paths start from the file's own folder, so that the package can be unpacked anywhere.
file(RELATIVE_PATH to_prefix "/${CMAKE_INSTALL_LIBDIR}/pkgconfig" /)
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/twinxt.pc" @ONLY CONTENT [[
prefix=${pcfiledir}/@to_prefix@
rtldir=${prefix}/share/twinxt/rtl

Name: twinxt
Description: Clock-exact C models of the IBM PC/XT and its chips
Version: @PROJECT_VERSION@
Cflags: -I${prefix}/@CMAKE_INSTALL_INCLUDEDIR@/twinxt
Libs: -L${prefix}/@CMAKE_INSTALL_LIBDIR@ -ltwinxt
]])
install(FILES "${PROJECT_BINARY_DIR}/twinxt.pc" DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
if(TWINXT_LIBRARY_ONLY)
  return()
endif()

# sim/check/resources.c looks for this folder beside the program's.
set(data share/twinxt)
install(TARGETS twinxt RUNTIME DESTINATION bin)
install(DIRECTORY rtl labs DESTINATION ${data})
install(FILES twinxt.core DESTINATION ${data})
install(FILES ${TWINXT_GENERATED_RTL} DESTINATION ${data}/rtl/generated)
install(DIRECTORY sim/lockstep DESTINATION ${data}/sim FILES_MATCHING PATTERN *.h PATTERN *.cpp)
foreach(image bios.bin bios-pc.bin bios-at.bin bios-m24.bin bios-ide320.bin bios-monitor.bin font.bin
              font8x16.bin demo.img)
  install(FILES "${TWINXT_GENERATED}/${image}" DESTINATION ${data}/roms)
endforeach()
install(DIRECTORY docs examples DESTINATION share/doc/twinxt)
install(FILES README.md LICENSE DESTINATION share/doc/twinxt)

add_custom_command(OUTPUT twinxt.1
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:twinxt> -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=twinxt.1 -P "${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake"
  DEPENDS twinxt cmake/ManPage.cmake VERBATIM)
add_custom_target(man ALL DEPENDS twinxt.1)
install(FILES "${PROJECT_BINARY_DIR}/twinxt.1" DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME twinxt)
  set(CPACK_PACKAGE_CONTACT "The TwinXT authors")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "IBM PC/XT in Verilog and in C, compared on every tick")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # `twinxt check` builds Verilog against the runtime that is linked into the program.
  execute_process(COMMAND "${VERILATOR}" --version OUTPUT_VARIABLE version)
  string(REGEX MATCH "[0-9]+\\.[0-9]+" version "${version}")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++, verilator (>= ${version}), verilator (<< ${version}.1)")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gtkwave)
  include(CPack)
endif()
