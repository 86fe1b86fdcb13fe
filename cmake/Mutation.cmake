# twinxt-mutate, for scripts/mutate.sh. It runs the parts' suites on a netlist, so it needs no
# Verilated module. See docs/mutation.md.

find_library(CADICAL cadical)
if(NOT CADICAL)
  message(STATUS "The SAT solver CaDiCaL (libcadical-dev) is missing, so twinxt-mutate is left out")
  return()
endif()

names_of(cpu_suites tests/cpu/*.c)
for_each_name(declarations "extern const test_suite %_suite;" ${cpu_suites})
for_each_name(entries "    &%_suite," ${cpu_suites})
write_generated(cpu_suites.h "#include \"check.h\"\n${declarations}
static const test_suite *const cpu_suites[] = {\n${entries}    NULL};\n")

file(GLOB mutate_sources CONFIGURE_DEPENDS tools/mutate/*.c tests/cpu/*.c tests/cpu/support/*.c)
add_executable(twinxt-mutate ${mutate_sources} tools/signals/no_rtl.c)
set_source_files_properties(tools/mutate/main.c PROPERTIES
                            COMPILE_DEFINITIONS TWINXT_BUILD_TICKS=${TWINXT_BUILD_TICKS})
target_link_options(twinxt-mutate PRIVATE LINKER:--wrap=bench_poke,--wrap=bench_load)
target_link_libraries(twinxt-mutate PRIVATE twinxt_part_tests twinxt_sim ${CADICAL})
set_target_properties(twinxt-mutate PROPERTIES LINKER_LANGUAGE CXX) # as CaDiCaL is
