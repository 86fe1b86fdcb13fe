cmake_minimum_required(VERSION 3.21)
project(TwinXT VERSION 0.1.0 LANGUAGES C CXX)

set(TWINXT_ONLY "" CACHE STRING "Build the Verilog of just these parts (a list, or none)")
option(TWINXT_LIBRARY_ONLY "Build just libtwinxt, which needs nothing but a C compiler" OFF)
option(TWINXT_COVERAGE "Count the lines that runs reach" OFF)
option(TWINXT_C_COVERAGE "Count the lines of the C twins that runs reach" OFF)
option(TWINXT_SANITIZE "Build the C with AddressSanitizer and UBSan" OFF)
option(TWINXT_WERROR "Make warnings errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_C_FLAGS_RELEASE -O2)
set(CMAKE_CXX_FLAGS_RELEASE -O2)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_C_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_C_COMPILER_LAUNCHER})
endif()
if(TWINXT_SANITIZE)
  add_compile_options(
    "$<$<COMPILE_LANGUAGE:C>:-g;-fsanitize=address,undefined;-fno-sanitize-recover=all>")
  add_link_options(-fsanitize=address,undefined)
endif()

set(TWINXT_WARNINGS -Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${TWINXT_WERROR}>:-Werror>)

# libtwinxt: the C twins.
file(GLOB_RECURSE model_sources CONFIGURE_DEPENDS cmodel/*.c)
add_library(twinxt_model STATIC ${model_sources})
set_target_properties(twinxt_model PROPERTIES OUTPUT_NAME twinxt EXPORT_NAME model)
add_library(twinxt::model ALIAS twinxt_model)
target_include_directories(twinxt_model PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cmodel>)
target_compile_options(twinxt_model PRIVATE ${TWINXT_WARNINGS})

if(TWINXT_C_COVERAGE)
  target_compile_options(twinxt_model PRIVATE --coverage -O1 -fno-inline)
  target_link_options(twinxt_model PUBLIC --coverage)
endif()
if(TWINXT_LIBRARY_ONLY)
  include(cmake/Install.cmake)
  return()
endif()

find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PNG REQUIRED)
find_package(SDL2 REQUIRED)

set(TWINXT_GENERATED "${PROJECT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${TWINXT_GENERATED}")

include(cmake/Registries.cmake)
include(cmake/Layouts.cmake)
include(cmake/Microcode.cmake)
include(cmake/Software.cmake)
add_custom_target(generated_rtl DEPENDS ${TWINXT_GENERATED_RTL})
include(cmake/Rtl.cmake)

# Everything in sim/ but main().
names_of(parts sim/parts/*.c)
names_of(stimuli sim/stimulus/*.c)
names_of(commands sim/commands/*.c)
write_parts_registry("${parts}" "${stimuli}")
names_of(machines sim/machines/*.c)
write_machines_registry("${machines}")
write_commands_registry("${commands}")
file(GLOB_RECURSE sim_sources CONFIGURE_DEPENDS sim/*.c)
list(REMOVE_ITEM sim_sources "${PROJECT_SOURCE_DIR}/sim/main.c")
add_library(twinxt_sim STATIC ${sim_sources} ${TWINXT_GENERATED_C} "${TWINXT_GENERATED}/parts.c"
                              "${TWINXT_GENERATED}/machines.c")
target_include_directories(twinxt_sim PUBLIC sim tests "${TWINXT_GENERATED}")
target_compile_definitions(twinxt_sim PUBLIC _XOPEN_SOURCE=700 _DEFAULT_SOURCE)
target_compile_options(twinxt_sim PUBLIC ${TWINXT_WARNINGS})
target_link_libraries(twinxt_sim PUBLIC twinxt_model fst PNG::PNG SDL2::SDL2 Threads::Threads m ${CMAKE_DL_LIBS})
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64) # without it, a prefetch for writing is one for reading
  set_source_files_properties(sim/lockstep/relay.c PROPERTIES COMPILE_OPTIONS -mprfchw)
endif()

add_executable(twinxt-signals tools/signals/main.c tools/signals/no_rtl.c)
target_link_libraries(twinxt-signals PRIVATE twinxt_sim)

# The Verilog twin of each part that has stimulus or tests of its own.
names_of(suites tests/*/*.c)
set(modules "")
set(module_objects "")
foreach(part IN LISTS parts)
  file(GLOB source CONFIGURE_DEPENDS rtl/*/${part}.v)
  file(STRINGS sim/parts/${part}.c stands_alone REGEX "PART_BASICS")
  if(source AND stands_alone AND (TWINXT_ONLY STREQUAL "" OR part IN_LIST TWINXT_ONLY))
    add_verilated(${part} "${source}")
    list(APPEND modules ${part})
    list(APPEND module_objects $<TARGET_OBJECTS:rtl_${part}>)
  endif()
endforeach()
write_rtl_registry("${modules}")
add_library(twinxt_rtl OBJECT "${TWINXT_GENERATED}/all_rtl.c")
target_include_directories(twinxt_rtl PRIVATE sim)
target_sources(twinxt_rtl INTERFACE ${module_objects})
target_link_libraries(twinxt_rtl INTERFACE $<LINK_ONLY:verilated>)

# The directed tests of the parts, which `twinxt check` holds other people's Verilog to.
set(part_tests tests/chips/*.c tests/glue/*.c tests/cards/*.c)
names_of(part_suites ${part_tests})
write_part_suites_registry("${part_suites}")
file(GLOB part_test_sources CONFIGURE_DEPENDS tests/check.c ${part_tests})
add_library(twinxt_part_tests OBJECT ${part_test_sources} "${TWINXT_GENERATED}/part_suites.c")
target_compile_options(twinxt_part_tests PRIVATE -O1)
target_link_libraries(twinxt_part_tests PUBLIC twinxt_sim)

add_executable(twinxt sim/main.c "${TWINXT_GENERATED}/commands.c")
target_compile_definitions(twinxt PRIVATE TWINXT_VERSION="${PROJECT_VERSION}")
target_link_libraries(twinxt PRIVATE twinxt_rtl twinxt_part_tests twinxt_sim
                                     -Wl,--whole-archive verilated -Wl,--no-whole-archive)
add_dependencies(twinxt generated_rtl) # for `twinxt lab --boot`
# A user's module is a shared object, which finds Verilator's runtime in the program.
target_link_options(twinxt PRIVATE "LINKER:--dynamic-list=${PROJECT_SOURCE_DIR}/cmake/verilated.list")
set_source_files_properties(sim/check/resources.c PROPERTIES COMPILE_DEFINITIONS
  "TWINXT_SOURCE=\"${PROJECT_SOURCE_DIR}\";TWINXT_VERILATOR=\"${VERILATOR}\";TWINXT_VERILATOR_ROOT=\"${VERILATOR_ROOT}\"")

include(cmake/Lockstep.cmake)
include(cmake/Waves.cmake)
include(cmake/Install.cmake)
if(PROJECT_IS_TOP_LEVEL)
  # Built here too, so that the linters know it.
  add_executable(beep examples/timer/beep.c)
  target_link_libraries(beep PRIVATE twinxt::model)
  include(cmake/Tests.cmake)
  include(cmake/Mutation.cmake)
  include(cmake/Boards.cmake)
  include(cmake/Netlist.cmake)
endif()
