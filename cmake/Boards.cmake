# Simulations of rtl/fpga/. Its blocks are tested by the suites in tests/fpga/. Each whole board is
# a program of its own, boardsim-BOARD, which is built only when asked for: ./xt boardsim BOARD.

set(fpga_tests "${PROJECT_SOURCE_DIR}/tests/fpga")
set(fpga_arguments ${verilator_arguments} -y "${PROJECT_SOURCE_DIR}/rtl/fpga"
                   -y "${PROJECT_SOURCE_DIR}/rtl/fpga/primitives")

# Adds the object library rtl_TOP, which defines TOP_rtl. The top module needs a port named clk.
# Further arguments go to Verilator.
function(add_fpga_verilated top source)
  set(folder "${PROJECT_BINARY_DIR}/rtl/${top}")
  file(MAKE_DIRECTORY "${folder}")
  set(arguments ${fpga_arguments} ${ARGN} "${source}")
  list(JOIN arguments "|" arguments)
  add_custom_command(OUTPUT "${folder}/model.cpp"
    COMMAND ${CMAKE_COMMAND} -DVERILATOR=${VERILATOR} -DTOP=${top} -DFOLDER=${folder}
            -DSHIM=lockstep/shim.cpp -DARGUMENTS=${arguments}
            -P "${PROJECT_SOURCE_DIR}/cmake/Verilate.cmake"
    DEPENDS "${source}" "${PROJECT_SOURCE_DIR}/cmake/Verilate.cmake"
    DEPFILE "${folder}/model.d" COMMENT "Verilating ${top}" VERBATIM)
  add_library(rtl_${top} OBJECT EXCLUDE_FROM_ALL "${folder}/model.cpp")
  target_include_directories(rtl_${top} PRIVATE "${PROJECT_SOURCE_DIR}/sim")
  target_link_libraries(rtl_${top} PRIVATE verilated)
  add_dependencies(rtl_${top} generated_rtl)
endfunction()

# A suite tests/fpga/NAME.c gets the block rtl/fpga/NAME.v, if there is one, from open_block().
# These it can also have as NAME_m24, with the parameters that they have in that machine.
set(dvi_display_m24 "-GTALL=1'b1")
set(sdram_memory_m24 -GLANES=2 -GTICK_HZ=24000000)
names_of(fpga_suites tests/fpga/*.c)
set(blocks "")
foreach(block IN LISTS fpga_suites)
  set(source "${PROJECT_SOURCE_DIR}/rtl/fpga/${block}.v")
  if(EXISTS "${source}" AND (TWINXT_ONLY STREQUAL "" OR block IN_LIST TWINXT_ONLY))
    add_fpga_verilated(${block} "${source}" --public-flat-rw)
    list(APPEND blocks ${block})
    if(DEFINED ${block}_m24)
      add_fpga_verilated(${block}_m24 "${source}" --public-flat-rw --top-module ${block}
                         ${${block}_m24})
      list(APPEND blocks ${block}_m24)
    endif()
  endif()
endforeach()
list(TRANSFORM blocks PREPEND rtl_ OUTPUT_VARIABLE libraries)
target_link_libraries(twinxt-tests PRIVATE ${libraries})
for_each_name(classes "extern const rtl_class %_rtl;" ${blocks})
for_each_name(entries "    &%_rtl," ${blocks})
write_generated(fpga_blocks.c "#include \"lockstep/rtl.h\"
${classes}const rtl_class *const fpga_blocks[] = {\n${entries}    NULL};\n")
target_sources(twinxt-tests PRIVATE "${TWINXT_GENERATED}/fpga_blocks.c")

# A board is three files in tests/fpga/boards/, with _ for each - of its name:
#   BOARD_pcb.v    the FPGA on its circuit board; its parameter GENERATED is the folder of the ROMs
#   BOARD_pcb.vlt  the signals inside that the bench looks at
#   BOARD.c        the bench, with main()
# The ULX3S's other machines have benches of their own on its circuit board.
set(ulx3s_at_machine 1)
set(ulx3s_m24_machine 2)
file(GLOB fpga_support CONFIGURE_DEPENDS tests/fpga/support/*.c tests/fpga/boards/support/*.c)
list(FILTER fpga_support EXCLUDE REGEX "/blocks.c$") # only the suites have those
add_library(fpga_support STATIC EXCLUDE_FROM_ALL ${fpga_support})
target_include_directories(fpga_support PUBLIC tests)
target_link_libraries(fpga_support PUBLIC twinxt_sim)

# The signals that a shadow's WIRE names are public on every board.
file(GLOB shadows CONFIGURE_DEPENDS tests/fpga/boards/*.c tests/fpga/boards/support/shadow*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shadows})
set(wires "")
foreach(shadow IN LISTS shadows)
  file(READ "${shadow}" text)
  string(REGEX MATCHALL "WIRE\\(\"[a-z0-9_]+\"" found "${text}")
  list(APPEND wires ${found})
endforeach()
list(TRANSFORM wires REPLACE "WIRE." "")
list(REMOVE_DUPLICATES wires)
set(public "`verilator_config\npublic_flat_rd -module \"cpu808?\" -var \"qs\"\n")
foreach(core xt_core at_core m24_core)
  for_each_name(lines "public_flat_rd -module \"${core}\" -var %" ${wires})
  string(APPEND public "${lines}")
endforeach()
write_generated(shadow.vlt "${public}")

names_of(boards tests/fpga/boards/*.c)
foreach(board IN LISTS boards)
  set(pcb "${fpga_tests}/boards/${board}_pcb")
  set(machine "")
  if(DEFINED ${board}_machine)
    set(pcb "${fpga_tests}/boards/ulx3s_pcb")
    set(machine --top-module ulx3s_pcb --l2-name ${board}_pcb -GMACHINE=${${board}_machine})
  endif()
  add_fpga_verilated(${board}_pcb "${pcb}.v" "${pcb}.vlt" ${machine}
    "${TWINXT_GENERATED}/shadow.vlt" "-GGENERATED=\"${TWINXT_GENERATED}/\"")
  add_executable(boardsim-${board} EXCLUDE_FROM_ALL "${fpga_tests}/boards/${board}.c"
                 "${PROJECT_SOURCE_DIR}/tools/signals/no_rtl.c")
  target_link_libraries(boardsim-${board} PRIVATE rtl_${board}_pcb fpga_support verilated)
  add_dependencies(boardsim-${board} software)
endforeach()

# What the iCE40 boards find in their flash, unless they are given another: all but a bitstream.
set(flash_image "${TWINXT_GENERATED}/flash.bin")
set(flash_script "${PROJECT_SOURCE_DIR}/scripts/lib/flash_image.sh")
set(flash_files "${TWINXT_GENERATED}/bios-monitor.bin" "${TWINXT_GENERATED}/demo.img")
add_custom_command(OUTPUT "${flash_image}"
  COMMAND bash "${flash_script}" "${flash_image}" /dev/null ${flash_files}
  DEPENDS "${flash_script}" ${flash_files} VERBATIM)
add_custom_target(flash_image DEPENDS "${flash_image}")
add_dependencies(flash_image software)
add_dependencies(fpga_support flash_image)
target_compile_definitions(fpga_support PRIVATE ICE40_FLASH_IMAGE="${flash_image}")
