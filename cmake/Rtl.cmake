# The Verilog twins: Verilator's runtime, built once, and one object for each part.

find_program(VERILATOR verilator REQUIRED)
execute_process(COMMAND "${VERILATOR}" --getenv VERILATOR_ROOT OUTPUT_VARIABLE VERILATOR_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
set(verilator_include "${VERILATOR_ROOT}/include")

add_library(fst STATIC ${verilator_include}/gtkwave/fstapi.c ${verilator_include}/gtkwave/lz4.c
                       ${verilator_include}/gtkwave/fastlz.c)
target_compile_definitions(fst PRIVATE _GNU_SOURCE "FST_CONFIG_INCLUDE=\"fst_config.h\"")
target_compile_options(fst PRIVATE -w -fno-sanitize=all)
target_include_directories(fst SYSTEM PUBLIC ${verilator_include})
target_link_libraries(fst PUBLIC ZLIB::ZLIB)

add_library(verilated STATIC ${verilator_include}/verilated.cpp
                             ${verilator_include}/verilated_dpi.cpp
                             ${verilator_include}/verilated_threads.cpp)
target_include_directories(verilated SYSTEM PUBLIC ${verilator_include} ${verilator_include}/vltstd)
target_compile_options(verilated PUBLIC -w -faligned-new PRIVATE -O1)
target_compile_definitions(verilated PUBLIC VM_SC=0 VM_TRACE=0 VM_COVERAGE=$<BOOL:${TWINXT_COVERAGE}>)
target_link_libraries(verilated PUBLIC Threads::Threads)

set(TWINXT_RTL_FOLDERS "")
foreach(folder cpu chips glue cards machines)
  list(APPEND TWINXT_RTL_FOLDERS "${PROJECT_SOURCE_DIR}/rtl/${folder}")
endforeach()
set(verilator_arguments --default-language 1364-2005 "${PROJECT_SOURCE_DIR}/rtl/waivers.vlt")
foreach(folder IN LISTS TWINXT_RTL_FOLDERS TWINXT_GENERATED)
  list(APPEND verilator_arguments -y "${folder}")
endforeach()
if(TWINXT_COVERAGE)
  target_sources(verilated PRIVATE ${verilator_include}/verilated_cov.cpp)
  # Left to itself, Verilator moves the counters away from the values that their conditions test.
  list(APPEND verilator_arguments --coverage-line -fno-split -fno-reorder)
  target_compile_options(verilated PUBLIC -O1)
endif()

# The machines get the tick of tools/quicken.
set(TWINXT_QUICK "board;xt;at;m24" CACHE STRING "The parts whose tick tools/quicken rewrites")
set(quicken_hints "${PROJECT_SOURCE_DIR}/tools/quicken/hints.txt")
file(GLOB quicken_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tools/quicken/*.c")
add_executable(twinxt-quicken ${quicken_sources})
target_compile_definitions(twinxt-quicken PRIVATE _XOPEN_SOURCE=700)
target_compile_options(twinxt-quicken PRIVATE ${TWINXT_WARNINGS})

# Adds the object library rtl_TOP. Further arguments go to Verilator.
function(add_verilated top source)
  set(folder "${PROJECT_BINARY_DIR}/rtl/${top}")
  file(MAKE_DIRECTORY "${folder}")
  add_custom_command(OUTPUT "${folder}/public.vlt" "${folder}/mirror.txt"
    COMMAND twinxt-signals ${top} "${folder}" DEPENDS twinxt-signals COMMENT "" VERBATIM)
  set(quicken "")
  set(quicken_inputs "")
  if(top IN_LIST TWINXT_QUICK AND NOT TWINXT_COVERAGE)
    set(quicken -DQUICKEN=$<TARGET_FILE:twinxt-quicken> -DHINTS=${quicken_hints})
    set(quicken_inputs twinxt-quicken "${quicken_hints}" "${folder}/mirror.txt")
  endif()
  set(arguments ${verilator_arguments} ${ARGN} "${folder}/public.vlt" "${source}")
  # A machine's parts count their toggles alone: all at once, they take minutes to compile.
  if(TWINXT_COVERAGE AND NOT source MATCHES "/rtl/machines/")
    list(APPEND arguments --coverage-toggle)
  endif()
  list(JOIN arguments "|" arguments)
  add_custom_command(OUTPUT "${folder}/model.cpp"
    COMMAND ${CMAKE_COMMAND} -DVERILATOR=${VERILATOR} -DTOP=${top} -DFOLDER=${folder}
            -DSHIM=lockstep/shim.cpp -DARGUMENTS=${arguments} ${quicken}
            -P "${PROJECT_SOURCE_DIR}/cmake/Verilate.cmake"
    DEPENDS "${folder}/public.vlt" "${source}" "${PROJECT_SOURCE_DIR}/cmake/Verilate.cmake"
            ${quicken_inputs}
    DEPFILE "${folder}/model.d" COMMENT "Verilating ${top}" VERBATIM)
  add_library(rtl_${top} OBJECT "${folder}/model.cpp")
  if(quicken) # Its tick gains nothing from -O2, which takes half as long again.
    target_compile_options(rtl_${top} PRIVATE "$<$<CONFIG:Release>:-O1;-foptimize-sibling-calls>")
  endif()
  target_include_directories(rtl_${top} PRIVATE "${PROJECT_SOURCE_DIR}/sim")
  target_link_libraries(rtl_${top} PRIVATE verilated)
  add_dependencies(rtl_${top} generated_rtl)
endfunction()
