# CTest: a test for each suite in tests/*/*.c, and one for each script in tests/cli/.

enable_testing()
write_suites_registry("${suites}")
file(GLOB test_sources CONFIGURE_DEPENDS tests/*.c tests/*/*.c tests/*/support/*.c)
list(REMOVE_ITEM test_sources ${part_test_sources})
add_executable(twinxt-tests ${test_sources})
target_compile_options(twinxt-tests PRIVATE -O1)
target_link_libraries(twinxt-tests PRIVATE twinxt_rtl twinxt_part_tests twinxt_sim)

add_executable(twinxt-pixels tools/pixels.c)
target_compile_options(twinxt-pixels PRIVATE ${TWINXT_WARNINGS})
target_link_libraries(twinxt-pixels PRIVATE PNG::PNG)

set(skipped 77)
foreach(suite IN LISTS suites)
  add_test(NAME ${suite} COMMAND twinxt-tests ${suite})
  set_tests_properties(${suite} PROPERTIES SKIP_RETURN_CODE ${skipped} LABELS suite)
endforeach()

names_of(scripts tests/cli/*.sh)
foreach(script IN LISTS scripts)
  add_test(NAME cli_${script} COMMAND bash "${PROJECT_SOURCE_DIR}/tests/cli/${script}.sh")
  set_tests_properties(cli_${script} PROPERTIES SKIP_RETURN_CODE ${skipped} LABELS cli
                       ENVIRONMENT "TWINXT_BUILD=${PROJECT_BINARY_DIR}")
endforeach()
