# The names of the fields of every struct that a snapshot holds, read from the headers.

add_executable(twinxt-layouts tools/layouts.c)
target_compile_options(twinxt-layouts PRIVATE ${TWINXT_WARNINGS})

set(layouts "${TWINXT_GENERATED}/layouts")
add_custom_command(OUTPUT "${layouts}.c"
  COMMAND ${CMAKE_C_COMPILER} -E -P -std=c11 -D_DEFAULT_SOURCE -x c
          "-I${PROJECT_SOURCE_DIR}/cmodel" "-I${PROJECT_SOURCE_DIR}/sim"
          -MD -MF "${layouts}.d" -MT "${layouts}.c" -o "${layouts}.i"
          "${TWINXT_GENERATED}/machine_layouts.h"
  COMMAND twinxt-layouts "${layouts}.i" "${layouts}.c"
  DEPENDS twinxt-layouts DEPFILE "${layouts}.d" COMMENT "Listing the fields of structs" VERBATIM)
list(APPEND TWINXT_GENERATED_C "${layouts}.c")
