# The software that runs on the machine: fonts, BIOS, demo disk and test programs, all from sw/.
# The target `software` leaves them in generated/; TWINXT_GENERATED_C lists the C arrays that
# sim/embedded.h declares.

find_program(NASM nasm REQUIRED)
get_filename_component(TWINXT_SW ${CMAKE_CURRENT_LIST_DIR}/../sw ABSOLUTE)
set(software_outputs)

add_executable(fontrom ${CMAKE_CURRENT_LIST_DIR}/../tools/fontrom.c)
add_executable(romtool ${CMAKE_CURRENT_LIST_DIR}/../tools/romtool.c)

# software_step(OUTPUT file... COMMAND ... DEPENDS ...), with every name relative to generated/.
function(software_step)
  cmake_parse_arguments(arg "" "" "OUTPUT;COMMAND;DEPENDS;USES" ${ARGN})
  list(TRANSFORM arg_OUTPUT PREPEND ${TWINXT_GENERATED}/)
  list(TRANSFORM arg_USES PREPEND ${TWINXT_GENERATED}/)
  add_custom_command(OUTPUT ${arg_OUTPUT} COMMAND ${arg_COMMAND}
    DEPENDS ${arg_DEPENDS} ${arg_USES} WORKING_DIRECTORY ${TWINXT_GENERATED} VERBATIM)
  set(software_outputs ${software_outputs} ${arg_OUTPUT} PARENT_SCOPE)
endfunction()

macro(software_hex name)
  software_step(OUTPUT ${name}.hex COMMAND romtool hex ${name}.bin ${name}.hex
    DEPENDS romtool USES ${name}.bin)
endmacro()

macro(software_embed file symbol)
  software_step(OUTPUT ${symbol}.c COMMAND romtool c ${file} ${symbol}.c ${symbol}
    DEPENDS romtool USES ${file})
  list(APPEND TWINXT_GENERATED_C ${TWINXT_GENERATED}/${symbol}.c)
endmacro()

# software_assemble(OUTPUT SOURCE [OPTIONS nasm-option...] [USES generated-file...])
file(GLOB_RECURSE software_sources CONFIGURE_DEPENDS ${TWINXT_SW}/*.asm ${TWINXT_SW}/*.inc)
macro(software_assemble output source)
  cmake_parse_arguments(nasm "" "" "OPTIONS;USES" ${ARGN})
  get_filename_component(folder ${TWINXT_SW}/${source} DIRECTORY)
  software_step(OUTPUT ${output}
    COMMAND ${NASM} -f bin -Werror -I${folder}/ -I${TWINXT_SW}/include/ ${nasm_OPTIONS}
            -o ${output} ${TWINXT_SW}/${source}
    DEPENDS ${software_sources} USES ${nasm_USES})
endmacro()

# software_bios(NAME OPTIONS ... [USES ...]) makes NAME.bin and NAME.hex.
macro(software_bios name)
  software_assemble(${name}.raw bios/bios.asm ${ARGN} USES font8x8.bin)
  software_step(OUTPUT ${name}.bin COMMAND romtool sum ${name}.raw ${name}.bin
    DEPENDS romtool USES ${name}.raw)
  software_hex(${name})
endmacro()

set(drawings ${TWINXT_SW}/fonts/9x14.txt ${TWINXT_SW}/fonts/8x8.txt)
software_step(OUTPUT font.bin font9x14.bin font8x8.bin font8x16.bin
  COMMAND fontrom ${drawings} font.bin font9x14.bin font8x8.bin font8x16.bin
  DEPENDS fontrom ${drawings})
software_hex(font)
software_hex(font9x14)
software_hex(font8x8)
software_hex(font8x16)
software_embed(font.bin embedded_font)
software_embed(font8x16.bin embedded_font8x16)

software_bios(bios OPTIONS -DMACHINE=xt)
software_bios(bios-pc OPTIONS -DMACHINE=pc)
software_bios(bios-at OPTIONS -DMACHINE=at)
software_bios(bios-m24 OPTIONS -DMACHINE=m24 USES font8x16.bin)
software_bios(bios-ide320 OPTIONS -DMACHINE=xt -DXTIDE_BASE=320h)
software_embed(bios.bin embedded_bios)
software_embed(bios-pc.bin embedded_bios_pc)
software_embed(bios-at.bin embedded_bios_at)
software_embed(bios-m24.bin embedded_bios_m24)

software_assemble(demo.bin demo/demo.asm)
software_assemble(demo.img demo/disk.asm USES demo.bin)
software_embed(demo.img embedded_demo_disk)
# As much of it as rtl/fpga/rom_disk.v holds.
software_step(OUTPUT demo-start.hex COMMAND romtool cut demo.img demo-start.hex 16384
  DEPENDS romtool USES demo.img)
software_bios(bios-monitor OPTIONS -DMACHINE=xt -DMONITOR=demo.bin USES demo.bin)

software_assemble(bios-test.bin tests/bios_test.asm)
software_assemble(bios-test.img tests/bios_test_disk.asm USES bios-test.bin)
foreach(machine at m24)
  software_assemble(bios-test-${machine}.bin tests/bios_test.asm OPTIONS -DMACHINE=${machine})
  software_assemble(bios-test-${machine}.img tests/bios_test_disk.asm OPTIONS -DMACHINE=${machine}
    USES bios-test-${machine}.bin)
endforeach()
software_assemble(at-chipset.bin tests/at_chipset.asm)
software_assemble(at-chipset.img tests/at_chipset_disk.asm USES at-chipset.bin)
software_assemble(dma-cascade.raw tests/dma_cascade.asm)
software_step(OUTPUT dma-cascade.bin COMMAND romtool sum dma-cascade.raw dma-cascade.bin
  DEPENDS romtool USES dma-cascade.raw)
software_assemble(mbr.bin tests/master_boot_record.asm)
software_assemble(cassette-test.img tests/cassette_test.asm)
software_assemble(slow-reader.img tests/slow_reader.asm)
software_assemble(cables.bin tests/cables.asm)
software_assemble(cables-tape.bin tests/cables.asm OPTIONS -DTAPE)
software_embed(cables.bin embedded_cables)

software_assemble(ripple.bin m24/ripple.asm)
software_assemble(ripple.img m24/ripple_disk.asm USES ripple.bin)

software_assemble(leds.img labs/leds.asm)
software_assemble(rot.img labs/rot.asm)

foreach(workload cpu text graphics floppy prompt)
  software_assemble(bench-${workload}.bin bench/${workload}.asm)
  software_embed(bench-${workload}.bin embedded_bench_${workload})
endforeach()

file(GLOB scene_roms CONFIGURE_DEPENDS RELATIVE ${TWINXT_SW}/scenes ${TWINXT_SW}/scenes/*.asm)
list(TRANSFORM scene_roms REPLACE "\\.asm$" "")
foreach(rom IN LISTS scene_roms)
  software_assemble(scene-${rom}.bin scenes/${rom}.asm OPTIONS -I${TWINXT_SW}/bench/)
  software_embed(scene-${rom}.bin embedded_scene_${rom})
endforeach()

add_custom_target(software ALL DEPENDS ${software_outputs})
